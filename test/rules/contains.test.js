import assert from 'node:assert/strict';
import { lint } from '../../plugins/api/index.js';
import { line, point, polygon, ring, SQUARE } from '../helpers/geojson.js';
import { against, naming } from '../helpers/layers.js';
import { box } from '../helpers/random.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const flat = polygon(ring('0 0, 1 1, 2 2'));

testRule(
  'contains',
  {
    valid: {
      'one inside, and one on the boundary': against(SQUARE, [point(1, 1), point(4, 1)], { max: 1 }),
      'a polygon in a corner': against(SQUARE, [polygon(box(0, 0, 1, 1))]),
      'a polygon that sticks out within the tolerance': against(SQUARE, [polygon(box(1, 1, 4.05, 2))], {
        tolerance: 0.1,
      }),
      'none, as it should be': against(SQUARE, [point(9, 9)], { min: 0, max: 0 }),
      'a line has no need to': against(line([0, 0], [1, 1]), [point(9, 9)]),
      'enough, whatever a flat polygon means': against(SQUARE, [flat, point(1, 1)], { max: 2 }),
    },
    invalid: {
      'only in its hole': {
        ...against(polygon(box(0, 0, 4, 4), box(1, 1, 3, 3)), [point(2, 2)]),
        errors: [{ message: 'Feature 0 contains no features of layer "other", and needs at least 1' }],
      },
      'too many': {
        ...against(SQUARE, [point(1, 1), point(9, 9), point(2, 2)], { max: 1 }),
        errors: [{ message: /contains 2 features .* at most 1$/, geometry: SQUARE, related: naming(0, 2) }],
      },
      'a line that leaves it, and one along its boundary': {
        ...against(SQUARE, [line([1, 1], [5, 1]), line([0, 0], [4, 0])]),
        errors: [{ messageId: 'tooFew' }],
      },
      'a point snapped to the boundary': {
        ...against(SQUARE, [point(3.95, 1)], { tolerance: 0.1 }),
        errors: [{ messageId: 'tooFew' }],
      },
      'a polygon without area': { ...against(flat, [point(1, 1)]), errors: [{ messageId: 'unjudged' }] },
      'it rests on a polygon without area': {
        ...against(SQUARE, [flat]),
        errors: [{ messageId: 'otherUnjudged', related: naming(0) }],
      },
    },
  },
  PLANAR,
);

it('contains refuses a max under its min', () => {
  const { input, layers, options } = against(SQUARE, [point(1, 1)], { max: 0 });
  const [{ fatal, message }] = lint(input, { rules: { contains: ['error', options] } }, { layers });
  assert.ok(fatal);
  assert.match(message, /min is 1, which is more than max/);
});
