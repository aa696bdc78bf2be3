import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lint } from '../../plugins/api/index.js';
import { layer, line, multiLine, path, SQUARE } from '../helpers/geojson.js';
import { forAll, gridPath } from '../helpers/random.js';
import { PLANAR, testRule } from '../helpers/rule.js';
import { scribble } from '../helpers/worst-cases.js';

const BESIDE = layer(line([10, 50], [10.01, 50]), line([10, 50.000001], [10.005, 50.000001], [10.01, 50.000001]));

testRule('no-overlapping-lines', {
  valid: {
    'end to end, crossing and branching': layer(
      line([0, 0], [1, 0]),
      line([1, 0], [2, 0]),
      line([0.5, -1], [0.5, 1]),
      line([1, 0], [1, 1]),
    ),
    'collinear only after rounding': layer(line([0, 0], [3, 1]), line([0, 0], [1, 1 / 3])),
    'polygon edges': layer(SQUARE, line([0, 0], [4, 0])),
    'further apart than the tolerance': { input: BESIDE, options: { tolerance: 0.05 } },
    'junctions, with a tolerance': {
      input: layer(line([0, 0], [10, 0]), line([10, 0], [20, 0]), line([5, -5], [5, 5]), line([0, 0], [10, 2])),
      options: { tolerance: 0.5 },
      ...PLANAR,
    },
  },
  invalid: {
    'one finding for a stretch that bends, with other vertices and direction': {
      input: layer(line(...path('0 0, 4 0, 4 4')), line(...path('6 3, 4 3, 4 1, 4 0, 1 0'))),
      ...PLANAR,
      errors: [
        {
          message: /for 6 units/,
          featureIndex: 1,
          related: [{ featureIndex: 0 }],
          geometry: line(...path('1 0, 4 0, 4 1, 4 3')),
        },
      ],
    },
    'two stretches': {
      input: layer(line([0, 0], [9, 0]), line(...path('0 0, 2 0, 3 1, 4 0, 6 0'))),
      errors: [
        { messageId: 'features', pointer: '/features/1/geometry/coordinates/0' },
        { messageId: 'features', pointer: '/features/1/geometry/coordinates/3' },
      ],
    },
    'to and fro': {
      input: line(...path('0 0, 3 0, 1 0, 4 0')),
      errors: [{ messageId: 'self', geometry: line([1, 0], [3, 0]) }],
    },
    parts: {
      input: multiLine(path('0 0, 0 2'), path('0 1, 0 3')),
      errors: [{ messageId: 'parts', pointer: '/coordinates/1/0' }],
    },
    'within the tolerance, in metres': {
      input: BESIDE,
      options: { tolerance: 0.5 },
      errors: [{ message: /for 715 m/ }],
    },
    'drifting slowly apart': {
      input: layer(line([0, 0], [100, 0]), line([0, 0], [100, 2])),
      options: { tolerance: 1 },
      ...PLANAR,
      errors: [{ message: /for 50 units/ }],
    },
    'projected data that does not say so': {
      input: layer(...Array(2).fill(line([5e5, 4e6], [5e5 + 100, 4e6]))),
      errors: [{ message: /for 100 units/ }],
    },
    'round a bend, with a tolerance': {
      input: layer(line(...path('0 0, 10 0, 10 10')), line(...path('0 -0.1, 10.1 -0.1, 10.1 10'))),
      options: { tolerance: 0.2 },
      ...PLANAR,
      errors: [{ messageId: 'features' }],
    },
    'exact, and shorter than the tolerance': {
      input: layer(line([0, 0], [2, 0]), line([1, 0], [3, 0])),
      options: { tolerance: 5 },
      ...PLANAR,
      errors: [{ messageId: 'features' }],
    },
  },
});

describe('no-overlapping-lines with a tolerance', () => {
  it('still finds each exact overlap, even along a pole', () => {
    const pairsOf = (input, tolerance) =>
      lint(input, { rules: { 'no-overlapping-lines': [2, { tolerance }] } }).map(
        ({ featureIndex, related }) => `${featureIndex} ${related?.[0].featureIndex}`,
      );
    const alongPole = path('0 0, 1 0');
    forAll(fc.array(gridPath(18, 2, 2), { minLength: 1, maxLength: 4 }), (others) => {
      const paths = [...others, alongPole, alongPole];
      const input = layer(...paths.map((points) => line(...points.map(([x, y]) => [10 * x, 10 * y - 90]))));
      const found = pairsOf(input, 1);
      assert.deepEqual(
        pairsOf(input, 0).filter((pair) => !found.includes(pair)),
        [],
      );
    });
  });

  it('gives up on a long scribble within the tolerance, says so, and checks the other lines', () => {
    const input = layer(line(...scribble(6000)), line([0, 9], [9, 9]), line([0, 9.5], [9, 9.5]));
    const found = lint(input, { rules: { 'no-overlapping-lines': [2, { tolerance: 1 }] }, ...PLANAR });
    assert.deepEqual(found.map(({ featureIndex, messageId }) => `${featureIndex} ${messageId}`).sort(), [
      '0 self',
      '0 tooTangled',
      '2 features',
    ]);
  });
});
