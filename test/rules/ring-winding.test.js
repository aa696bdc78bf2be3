import { BOWTIE, multiPolygon, polygon } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { testRule } from '../helpers/rule.js';

testRule('ring-winding', {
  valid: {
    'the right-hand rule': polygon(box(0, 0, 4, 4), box(1, 1, 2, 2).reverse()),
    'a bowtie has no winding': BOWTIE,
  },
  invalid: {
    'the other way, when asked': {
      input: polygon(box(0, 0, 4, 4)),
      options: { outer: 'clockwise' },
      output: polygon(box(0, 0, 4, 4).reverse()),
      errors: [{ message: /but should run clockwise$/ }],
    },
    'a hole written as a part, with no fix': {
      input: multiPolygon([box(0, 0, 4, 4)], [box(1, 1, 2, 2).reverse()]),
      errors: [{ messageId: 'wrongWay' }],
    },
    shell: {
      output: polygon(box(0, 0, 4, 4)),
      input: polygon(box(0, 0, 4, 4).reverse()),
      errors: [{ message: /runs clockwise, but should run counter-clockwise/ }],
    },
    'a tiny hole far from the origin': {
      input: polygon(box(5e6, 5e6, 5e6 + 1, 5e6 + 1), box(5e6 + 0.5, 5e6 + 0.5, 5e6 + 0.50001, 5e6 + 0.50001)),
      output: polygon(
        box(5e6, 5e6, 5e6 + 1, 5e6 + 1),
        box(5e6 + 0.5, 5e6 + 0.5, 5e6 + 0.50001, 5e6 + 0.50001).reverse(),
      ),
      errors: [{ messageId: 'wrongWay', pointer: '/coordinates/1' }],
    },
  },
});
