import { multiPolygon, polygon } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { testRule } from '../helpers/rule.js';

testRule('holes-inside-shell', {
  valid: {
    inside: polygon(box(0, 0, 4, 4), box(1, 1, 2, 2)),
    'crossing is another fault': polygon(box(0, 0, 4, 4), box(-1, 1, 2, 2)),
  },
  invalid: {
    outside: {
      input: polygon(box(0, 0, 4, 4), box(5, 5, 6, 6)),
      errors: [{ messageId: 'holeOutside', pointer: '/coordinates/1/0' }],
    },
    'inside another that is outside': {
      input: polygon(box(5, 1, 7, 7), box(0, 2, 4, 6), box(1, 4, 2, 5)),
      errors: [{ messageId: 'holeOutside' }, { messageId: 'holeOutside' }],
    },
    'around the shell': { input: polygon(box(1, 1, 2, 2), box(0, 0, 4, 4)), errors: [{ messageId: 'holeOutside' }] },
    'in another part': {
      input: multiPolygon([box(0, 0, 4, 4)], [box(5, 0, 6, 1), box(1, 1, 2, 2)]),
      errors: [{ message: /^Hole 1 of part 1/ }],
    },
  },
});
