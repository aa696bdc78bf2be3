import { BOWTIE, line, path, point, polygon, ring, SQUARE } from '../helpers/geojson.js';
import { against, naming } from '../helpers/layers.js';
import { box } from '../helpers/random.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const rail = line(...path('0 0, 9 3'));
const flat = polygon(ring('0 0, 1 1, 2 2'));

testRule(
  'no-overlap-with',
  {
    valid: {
      neighbours: against(polygon(box(4, 1, 6, 2)), [SQUARE]),
      'a line along the boundary': against(line([0, 4], [9, 4]), [SQUARE]),
      'lines that cross': against(line([0, 3], [9, 0]), [rail]),
      'lines that cross, with a tolerance': against(line([0, 3], [9, 0]), [rail], { tolerance: 0.1 }),
      'a point at an end': against(point(9, 3), [rail]),
      'a strip within the tolerance': against(polygon(box(3.95, 1, 6, 2)), [SQUARE], { tolerance: 0.1 }),
      'a line just inside': against(line([0, 3.95], [9, 3.95]), [SQUARE], { tolerance: 0.1 }),
      'a point just inside': against(point(1, 3.95), [SQUARE], { tolerance: 0.1 }),
    },
    invalid: {
      'an area with each of two': {
        ...against(polygon(box(3, 1, 6, 2)), [SQUARE, polygon(box(5.5, 0, 9, 9))]),
        errors: [
          {
            message: 'Feature 0 overlaps feature 0 of layer "other" by 1 square units at (3, 1)',
            geometry: polygon(box(3, 1, 4, 2)),
            related: naming(0),
          },
          { message: /by 0.5 square units/, related: naming(1) },
        ],
      },
      'a polygon around a line': {
        ...against(SQUARE, [line(...path('-1 1, 2 1, 2 9'))]),
        errors: [{ message: /by 5 units/, geometry: line(...path('0 1, 2 1, 2 4')) }],
      },
      'with a wing of a bowtie': {
        ...against(polygon(box(1, 0, 3, 3)), [BOWTIE]),
        errors: [{ message: /by 1 square/ }],
      },
      'a shared stretch': {
        ...against(line(...path('3 9, 3 1, 6 2')), [rail]),
        errors: [{ messageId: 'overlap', geometry: line([3, 1], [6, 2]) }],
      },
      'side by side': {
        ...against(line(...path('1 9, 1 0.33, 2 0.67, 4 1.33')), [rail], { tolerance: 0.01 }),
        errors: [{ messageId: 'overlap', geometry: line(...path('1 0.33, 2 0.67, 4 1.33')) }],
      },
      'points within the tolerance': {
        ...against(point(0, 0), [point(0, 0.05)], { tolerance: 0.1 }),
        errors: [{ message: /by 1 point/ }],
      },
      'a polygon without area': { ...against(flat, [SQUARE]), errors: [{ messageId: 'unjudged' }] },
      'beside a polygon without area': {
        ...against(SQUARE, [flat]),
        errors: [{ messageId: 'otherUnjudged', related: naming(0) }],
      },
    },
  },
  PLANAR,
);
