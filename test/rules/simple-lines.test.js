import { line, multiLine, path, point } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { testRule } from '../helpers/rule.js';

testRule('simple-lines', {
  valid: {
    closed: line(...box(0, 0, 1, 1)),
    'three ends at one point': multiLine(path('0 0, 1 0'), path('1 0, 2 1'), path('1 1, 1 0')),
  },
  invalid: {
    crossing: {
      input: line(...path('0 0, 2 2, 2 0, 0 2')),
      errors: [{ message: /meets itself at \(1, 1\)/, geometry: point(1, 1) }],
    },
    'a branch': {
      input: multiLine(path('0 0, 0 1, 0 2'), path('0 1, 1 1')),
      errors: [{ message: /^Line 1 .* meets its line 0/ }],
    },
    'an end on a closed line': {
      input: multiLine(box(0, 0, 1, 1), path('0 0, -1 0')),
      errors: [{ messageId: 'meets' }],
    },
    'one finding for a stretch': {
      input: line(...path('0 0, 2 0, 2 2, 2 0, 1 0')),
      errors: [{ messageId: 'overlaps' }],
    },
  },
});
