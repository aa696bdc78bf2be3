import { line, path, polygon, ring } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

testRule('no-duplicate-vertices', {
  valid: {
    'a vertical pipe': line([0, 0, 0], [0, 0, 1], [1, 1, 1]),
    'a stop in time': line([0, 0, 0, 1], [0, 0, 0, 2], [1, 1, 0, 3]),
    degenerate: line([0, 0], [0, 0]),
  },
  invalid: {
    'one finding for a run': {
      output: line(...path('0 0, 1 1, 2 0')),
      input: line(...path('0 0, 1 1, 1 1, 1 1, 2 0')),
      errors: [{ message: /\(1, 1\) 2 times/, pointer: '/coordinates/2' }],
    },
    'closed twice': {
      output: polygon(ring('0 0, 1 0, 1 1')),
      input: polygon(ring('0 0, 1 0, 1 1, 0 0')),
      errors: [{ messageId: 'repeated' }],
    },
  },
});
