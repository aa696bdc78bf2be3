import { line, path, polygon, ring, SQUARE } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

testRule('no-spikes', {
  valid: {
    square: SQUARE,
    'blunt enough': { input: line(...path('0 0, 10 0, 0 0.5')), options: { minAngle: 2 } },
    'sharp only in degrees': line(...path('0 80, 10 80, 0 80.5')),
  },
  invalid: {
    'on a line, with a repeat': {
      input: line(...path('0 0, 10 0, 10 0, 0 0.5')),
      errors: [{ message: /2.9° at \(10, 0\)/ }],
    },
    'where a ring closes': {
      input: polygon(ring('20 2, 4 2.1, 4 4, 0 4, 0 0, 4 0, 4 1.9')),
      errors: [{ messageId: 'spike', pointer: '/coordinates/0/0' }],
    },
  },
});
