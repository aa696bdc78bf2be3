import { path, polygon, SQUARE } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

testRule('closed-rings', {
  valid: {
    closed: SQUARE,
    empty: polygon([]),
    'ends that differ in z alone, as in GEOS': polygon(path('0 0 1, 4 0 1, 4 4 1, 0 0 2')),
  },
  invalid: {
    open: {
      output: SQUARE,
      input: polygon(path('0 0, 4 0, 4 4, 0 4')),
      errors: [{ message: /starts at \(0, 0\) and ends at \(0, 4\)/, pointer: '/coordinates/0/3' }],
    },
  },
});
