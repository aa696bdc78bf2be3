import { line, point } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

testRule('max-precision', {
  valid: {
    'six places': point(-179.999999, 0.000001, 0.123456789),
    'trailing zeros': '{"type":"Point","coordinates":[1.100000000,1e21]}',
  },
  invalid: {
    'one finding for a feature': {
      input: line([0, 0], [1e-7, 0.1 + 0.2]),
      errors: [{ message: /2 ordinates with more than 6 decimal places, such as 1e-7/, pointer: '/coordinates/1' }],
    },
    'whole numbers': { input: point(5e6 + 0.5, 0), options: { decimals: 0 }, errors: [{ messageId: 'tooPrecise' }] },
  },
});
