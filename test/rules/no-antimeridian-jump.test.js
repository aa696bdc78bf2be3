import { line, polygon } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { testRule } from '../helpers/rule.js';

testRule('no-antimeridian-jump', {
  valid: {
    'the whole world': polygon(box(-180, -90, 180, 90)),
    unwrapped: line([175, 0], [185, 0]),
    projected: line([0, 5e6], [500, 5e6]),
    'along a pole, give or take rounding': line([-179.9, -90.00000000000003], [179.9, -89.999999]),
  },
  invalid: {
    'from pole to pole': { input: line([-170, -90], [170, 90]), errors: [{ messageId: 'jump' }] },
    'near a pole': { input: line([-170, 89.9], [170, 89.9]), errors: [{ messageId: 'jump' }] },
    jump: {
      input: line([170, 0], [175, 0], [-175, 0]),
      errors: [{ messageId: 'jump', geometry: line([175, 0], [-175, 0]) }],
    },
  },
});
