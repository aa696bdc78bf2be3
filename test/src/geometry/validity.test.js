import assert from 'node:assert/strict';
import fc from 'fast-check';
import { checkValidity, sweepValidity } from '../../../src/geometry/validity/validity.js';
import { Workspace } from '../../../src/geometry/workspace.js';
import { multiPolygon } from '../../helpers/geojson.js';
import { close, forAll, gridArea, randomNumbers } from '../../helpers/random.js';
import { flatten } from '../../helpers/sources.js';

function check(geometry) {
  const plain = ({ faults, windings }) => ({
    faults: faults.map((fault) => JSON.stringify(fault)).sort(),
    windings: Array.from(windings),
  });
  assert.deepEqual(
    plain(checkValidity(flatten(geometry), 1e4, new Workspace())),
    plain(sweepValidity(flatten(geometry), 1e4, new Workspace())),
  );
}

describe('the validity check with its prefilter', () => {
  it('gives what a full sweep does on small rings', () => forAll(gridArea(6), check, 3000));

  it('does so on long, jagged rings with islands and lakes', () => {
    forAll(
      fc.integer(),
      (seed) => {
        const random = randomNumbers(seed);
        const blob = (radius) => {
          const [x, y, corners] = [
            random() * (120 - 2 * radius),
            random() * (120 - 2 * radius),
            3 + Math.floor(random() * 2 * radius),
          ];
          const at = (i, wave) => Math.round(radius + radius * wave((2 * Math.PI * i) / corners) + 3 * random());
          return close(
            Array.from({ length: corners }, (_, i) => [
              Math.round(x) + at(i, Math.cos),
              Math.round(y) + at(i, Math.sin),
            ]),
          );
        };
        check(multiPolygon([blob(50), blob(20), blob(4), blob(4)], [blob(10), blob(2)], [blob(3)], [blob(3)]));
      },
      200,
    );
  });
});
