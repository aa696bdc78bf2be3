// Properties of the rules about vertices on edges.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createSession, lint, repair } from '../../plugins/api/index.js';
import { feature, kinds, layer, line, polygon } from '../helpers/geojson.js';
import { geos, withGeos } from '../helpers/geos.js';
import { isValid } from '../helpers/jsts.js';
import { close, forAll, gridArea, gridPath, gridRing, randomNumbers } from '../helpers/random.js';
import { PLANAR } from '../helpers/rule.js';

const only = (rule, options = {}) => ({ ...PLANAR, rules: { [rule]: [2, options] } });
const COVERAGE = { ...PLANAR, extends: ['coverage'], rules: { 'no-slivers': 0, 'ring-winding': 0 } };
const SHARED = only('shared-vertices');

const isCoverageInGeos = (geometries) =>
  withGeos([{ type: 'GeometryCollection', geometries }], (all) => geos.GEOSCoverageIsValid(all, 0, 0) === 1);

/** A triangle that is cut again and again from a corner to the middle of a side. Some cuts reach the neighbour too. */
const tiling = fc.integer().map((seed) => {
  const random = randomNumbers(seed);
  const pick = (count) => Math.floor(random() * count);
  const middle = (a, b) => a.map((value, axis) => (value + b[axis]) / 2);
  const tiles = [
    [
      [0, 0],
      [1024, 64],
      [256, 1024],
    ],
  ];
  const told = new Set();
  for (let cuts = 1 + pick(6); cuts > 0; cuts--) {
    const [tile] = tiles.splice(pick(tiles.length), 1);
    const turn = pick(3);
    const [a, b, c] = tile.map((_, i) => tile[(i + turn) % 3]);
    tiles.push([a, b, middle(b, c)], [a, middle(b, c), c]);
    if (random() < 0.7) told.add(String(middle(b, c)));
  }
  const side = (a, b) => (told.has(String(middle(a, b))) ? [...side(a, middle(a, b)), ...side(middle(a, b), b)] : [a]);
  return tiles.map((tile) => polygon(close(tile.flatMap((corner, i) => side(corner, tile[(i + 1) % 3])))));
});

describe('shared-vertices', () => {
  it('finds what a test of every vertex against every edge finds, even where the prefilter gives up', () => {
    // Long diagonals, far from the rest, whose boxes all meet.
    const hatching = Array.from({ length: 200 }, (_, i) => line([20 + i, 0], [420 + i, 400]));
    forAll(
      fc.tuple(fc.array(gridPath(5, 2, 4), { minLength: 2, maxLength: 6 }), fc.boolean()),
      ([paths, isHatched]) => {
        const expected = paths.flatMap((own, index) => {
          const others = paths.filter((other) => other !== own && new Set(other.map(String)).size > 1);
          const places = [...new Map(others.flat().map((place) => [String(place), place])).values()];
          return own.slice(1).flatMap(([bx, by], i) => {
            const [ax, ay] = own[i];
            return places
              .filter(([x, y]) => (x - ax) * (by - ay) === (y - ay) * (bx - ax))
              .filter(([x, y]) => (x - ax) * (x - bx) + (y - ay) * (y - by) < 0)
              .map((place) => `${index} ${place}`);
          });
        });
        const messages = lint(layer(...paths.map((own) => line(...own)), ...(isHatched ? hatching : [])), SHARED);
        const found = messages.map(({ featureIndex, geometry }) => `${featureIndex} ${geometry.coordinates}`);
        assert.deepEqual(found.sort(), expected.sort());
      },
      150,
    );
  });

  for (const [name, layers] of [
    ['tilings', tiling],
    ['polygons on a grid', fc.array(gridArea(6).filter(isValid), { minLength: 2, maxLength: 2 })],
  ]) {
    it(`makes what passes the coverage preset a coverage for GEOS, on ${name}`, () => {
      const verdicts = new Set();
      forAll(
        layers,
        (areas) => {
          if (lint(layer(...areas), COVERAGE).length > 0) return;
          const passes = lint(layer(...areas), SHARED).length === 0;
          assert.equal(passes, isCoverageInGeos(areas));
          verdicts.add(passes);
          const { output, messages } = repair(layer(...areas), SHARED);
          assert.deepEqual([...messages, ...lint(output, COVERAGE)], []);
          assert.ok(isCoverageInGeos(output.features.map(({ geometry }) => geometry)));
        },
        300,
      );
      assert.equal(verdicts.size, 2);
    });
  }
});

describe('ends that were snapped to a slanted line', () => {
  const spurs = fc.integer().map((seed) => {
    const random = randomNumbers(seed);
    const [from, to] = [0, 0.01].map((start) => [13 + start + random() / 200, 52 + start + random() / 200]);
    const ends = [1, 2, 3, 4, 5].map((i) => from.map((value, axis) => value + ((to[axis] - value) * i) / 6));
    return [line(from, to), ...ends.map(([x, y]) => line([x - 0.001, y + 0.001], [x, y]))];
  });
  const network = (tolerance) => ({
    rules: { 'no-crossing-lines': [2, { tolerance }], 'no-dangles': [2, { tolerance, within: 1 }] },
  });

  it('are one T-junction each with a tolerance, whichever side rounding put them', () => {
    const without = new Set();
    forAll(
      spurs,
      (lines) => {
        for (const kind of kinds(lint(layer(...lines), network(0)))) without.add(kind);
        assert.deepEqual(
          lint(layer(...lines), network(0.001)).map(({ messageId, geometry }) => [messageId, geometry.coordinates]),
          lines.slice(1).map(({ coordinates }) => ['touch', coordinates[1]]),
        );
      },
      50,
    );
    assert.ok(without.has('no-crossing-lines/cross') && without.has('no-dangles/nearMiss'));
  });

  it('are joined exactly by the repair of shared-vertices', () => {
    const config = { rules: { 'shared-vertices': [2, { tolerance: 0.001 }] } };
    forAll(spurs, (lines) => assert.deepEqual(lint(repair(layer(...lines), config).output, network(0)), []), 50);
  });

  it('are all added in one repair, even if they are more than a rule may report', () => {
    const ends = Array.from({ length: 1500 }, (_, i) => line([i + 1, 0], [i + 1, 1]));
    const { output, messages, repairs } = repair(layer(line([2000, 0], [0, 0]), ...ends), SHARED);
    assert.deepEqual([output.features[0].geometry.coordinates.length, messages, repairs.length], [1502, [], 1]);
  });
});

describe('the rules with a tolerance for snapping', () => {
  const config = {
    ...PLANAR,
    rules: {
      'shared-vertices': [2, { tolerance: 1.1 }],
      'no-crossing-lines': [2, { tolerance: 0.5 }],
      'no-dangles': [2, { tolerance: 0.5 }],
      'no-pseudo-nodes': 2,
    },
  };
  const shape = fc.oneof(
    gridPath(7, 2, 3).map((points) => line(...points)),
    gridPath(7, 2, 2).map((points) => line(...points)),
    gridRing(7).map((points) => polygon(points)),
  );

  it('find the same faults in any order of the features', () => {
    const faultsOf = (features) =>
      lint(layer(...features), config)
        .map(({ messageId, featureId, related = [], geometry }) => {
          const ids = [featureId, ...related.map((other) => other.featureId)].sort();
          return `${messageId} ${ids} ${geometry.coordinates.map((value) => value.toFixed(9))}`;
        })
        .sort();
    forAll(
      fc.array(shape, { minLength: 3, maxLength: 8 }),
      (shapes) => {
        const features = shapes.map((own, id) => feature(own, {}, { id }));
        assert.deepEqual(faultsOf(features.toReversed()), faultsOf(features));
      },
      150,
    );
  });

  it('have the findings of a fresh lint in a live session', () => {
    const shifted = fc.tuple(shape, fc.nat(2)).map(([{ type, coordinates }, step]) => {
      const move = (points) => points.map(([x, y]) => [x + 7 * step, y]);
      return feature({ type, coordinates: type === 'Polygon' ? coordinates.map(move) : move(coordinates) });
    });
    const edit = fc.tuple(fc.noBias(fc.nat(11)), fc.option(shifted, { freq: 5 }));
    const seen = new Set();
    forAll(
      fc.array(edit, { minLength: 16, maxLength: 24 }),
      (edits) => {
        const session = createSession(config);
        for (const [key, item] of edits) {
          if (item) session.set(key, item);
          else session.erase(key);
          const messages = session.getMessages();
          assert.deepEqual(messages, lint(layer(...[...session].map(([, own]) => own)), config));
          for (const { ruleId } of messages) seen.add(ruleId);
        }
      },
      25,
    );
    assert.deepEqual(seen, new Set(Object.keys(config.rules)));
  });
});
