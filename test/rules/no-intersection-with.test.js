import { line, path, point, polygon, ring, SQUARE } from '../helpers/geojson.js';
import { against, naming } from '../helpers/layers.js';
import { box } from '../helpers/random.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const river = line(...path('0 0, 9 3'));
const overshoot = line([1, 5], [1, 0.333]);
const flat = polygon(ring('0 0, 1 1, 2 2'));

testRule(
  'no-intersection-with',
  {
    valid: {
      'in a hole': against(polygon(box(2, 2, 3, 3)), [polygon(box(0, 0, 5, 5), box(1, 1, 4, 4))]),
      'an end on a line': against(line([3, 5], [3, 1]), [river], { allow: 'touches' }),
      'a shared border': against(polygon(box(4, 1, 6, 2)), [SQUARE], { allow: 'touches' }),
      'end to end': against(line([9, 3], [9, 9]), [river], { allow: 'ends' }),
      'a snapped end': against(overshoot, [river], { allow: 'touches', tolerance: 0.01 }),
      'snapped end to end': against(line([8.999, 2.999], [9, 9]), [river], { allow: 'ends', tolerance: 0.01 }),
    },
    invalid: {
      'a corner': {
        ...against(polygon(box(4, 4, 6, 6)), [SQUARE]),
        errors: [
          {
            message: 'Feature 0 meets feature 0 of layer "other" in 1 point at (4, 4)',
            geometry: point(4, 4),
            related: naming(0),
          },
        ],
      },
      'a shared border': {
        ...against(polygon(box(4, 1, 6, 2)), [SQUARE], { allow: 'ends' }),
        errors: [{ message: /in 1 units/, geometry: line([4, 2], [4, 1]) }],
      },
      'two crossings': {
        ...against(line(...path('3 5, 3 0, 6 0, 6 5')), [river], { allow: 'touches' }),
        errors: [{ message: /in 2 points/, geometry: { type: 'MultiPoint', coordinates: path('3 1, 6 2') } }],
      },
      'an overshoot': { ...against(overshoot, [river], { allow: 'touches' }), errors: [{ messageId: 'intersection' }] },
      'an end on the middle of a line': {
        ...against(line([3, 5], [3, 1]), [river], { allow: 'ends' }),
        errors: [{ messageId: 'intersection', geometry: point(3, 1) }],
      },
      'an end just short of the middle of a line': {
        ...against(line([3, 5], [3, 1.001]), [river], { allow: 'ends', tolerance: 0.01 }),
        errors: [{ messageId: 'intersection', geometry: point(3, 1.001) }],
      },
      'a polygon without area': { ...against(flat, [river]), errors: [{ messageId: 'unjudged' }] },
      'beside a polygon without area': { ...against(river, [flat]), errors: [{ messageId: 'otherUnjudged' }] },
    },
  },
  PLANAR,
);
