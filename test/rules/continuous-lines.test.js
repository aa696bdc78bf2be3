import { line, multiLine, path } from '../helpers/geojson.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const route = (...parts) => multiLine(...parts.map(path));

testRule(
  'continuous-lines',
  {
    valid: {
      joined: route('0 0, 1 0', '1 0, 1 1', '1 1, 0 0'),
      'within the tolerance': { input: route('0 0, 1 0', '1.1 0, 2 0'), options: { tolerance: 0.2 } },
    },
    invalid: {
      gap: {
        input: route('0 0, 1 0', '3 0, 4 0'),
        errors: [{ message: /gap of 2 units/, geometry: line([1, 0], [3, 0]) }],
      },
      'the middle reversed': {
        input: route('0 0, 1 0', '2 0, 1 0', '2 0, 3 0'),
        errors: [{ messageId: 'reversed', pointer: '/coordinates/1' }],
      },
      'the first reversed': {
        input: route('1 0, 0 0', '1 0, 2 0'),
        errors: [{ messageId: 'reversed', pointer: '/coordinates/0' }],
      },
    },
  },
  PLANAR,
);
