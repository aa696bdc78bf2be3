import { multiPolygon, polygon } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { testRule } from '../helpers/rule.js';

testRule('holes-inside-shell', {
  valid: { inside: polygon(box(0, 0, 4, 4), box(1, 1, 2, 2)), 'crossing is another fault': polygon(box(0, 0, 4, 4), box(-1, 1, 2, 2)) },
  invalid: {
    outside: { input: polygon(box(0, 0, 4, 4), box(5, 5, 6, 6)), errors: [{ messageId: 'holeOutside', pointer: '/coordinates/1/0' }] },
    'around the shell': { input: polygon(box(1, 1, 2, 2), box(0, 0, 4, 4)), errors: [{ messageId: 'holeOutside' }] },
    'in another part': { input: multiPolygon([box(0, 0, 4, 4)], [box(5, 0, 6, 1), box(1, 1, 2, 2)]), errors: [{ message: /^Hole 1 of part 1/ }] },
  },
});
