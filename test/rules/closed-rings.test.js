import { multiPolygon, path, polygon, SQUARE } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

testRule('closed-rings', {
  valid: {
    closed: SQUARE,
    empty: polygon([]),
    'ends that differ in z alone, as in GEOS': polygon(path('0 0 1, 4 0 1, 4 4 1, 0 0 2')),
    'measures that rise': { input: polygon(path('0 0 1 0, 4 0 1 4, 4 4 1 8, 0 0 1 14')), options: { compareZ: true } },
  },
  invalid: {
    'ends that differ in z or in length, with no fix': {
      input: multiPolygon([path('0 0 1, 4 0 1, 4 4 1, 0 0 2')], [path('5 0 1, 9 0, 9 4, 5 0')]),
      options: { compareZ: true },
      errors: [{ message: /only in x and y.*\(0, 0, 1\).*\(0, 0, 2\)/ }, { messageId: 'openInZ' }],
    },
    open: {
      output: SQUARE,
      input: polygon(path('0 0, 4 0, 4 4, 0 4')),
      errors: [{ message: /starts at \(0, 0\) and ends at \(0, 4\)/, pointer: '/coordinates/0/3' }],
    },
  },
});
