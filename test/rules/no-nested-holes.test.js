import { multiPolygon, polygon } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { testRule } from '../helpers/rule.js';

testRule('no-nested-holes', {
  valid: {
    'a pond on an island in a lake': multiPolygon(
      [box(0, 0, 9, 9), box(1, 1, 8, 8)],
      [box(2, 2, 7, 7), box(3, 3, 6, 6)],
    ),
  },
  invalid: {
    nested: {
      input: polygon(box(0, 0, 9, 9), box(3, 3, 6, 6), box(1, 1, 8, 8)),
      errors: [{ message: /^Hole 1 .* inside hole 2/ }],
    },
  },
});
