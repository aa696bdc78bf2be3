import { point, polygon, ring } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { testRule } from '../helpers/rule.js';

testRule('connected-interior', {
  valid: {
    'many holes at one point': polygon(
      box(0, 0, 6, 6),
      ring('3 0, 1 1, 1 2'),
      ring('3 0, 2 3, 4 3'),
      ring('3 0, 5 1, 5 2'),
    ),
  },
  invalid: {
    'a hole that touches twice': {
      input: polygon(box(0, 0, 6, 6), ring('0 3, 3 2, 6 3, 3 4')),
      errors: [{ messageId: 'splitInterior', geometry: point(6, 3) }],
    },
    'a chain of holes': {
      input: polygon(box(0, 0, 6, 6), ring('0 3, 3 3, 1 4'), ring('3 3, 6 3, 5 4')),
      errors: [{ messageId: 'splitInterior' }],
    },
  },
});
