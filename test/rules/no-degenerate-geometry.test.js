import { layer, line, multiLine, path, polygon, ring } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

testRule('no-degenerate-geometry', {
  valid: {
    'empty paths': layer(line(), polygon([])),
    'an open triangle': polygon(path('0 0, 1 0, 1 1')),
    'a repeat': line(...path('0 0, 0 0, 1 1')),
  },
  invalid: {
    'a line of one place': {
      input: multiLine(path('0 0, 1 1'), path('2 2, 2 2')),
      errors: [{ messageId: 'line', pointer: '/coordinates/1' }],
    },
    'a ring of two places': { input: polygon(ring('0 0, 1 1, 1 1')), errors: [{ messageId: 'ring' }] },
    'holes in nothing': { input: polygon([], ring('0 0, 1 0, 1 1')), errors: [{ messageId: 'emptyShell' }] },
  },
});
