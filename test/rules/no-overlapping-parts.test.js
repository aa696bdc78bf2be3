import { line, multiPolygon, SQUARE } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { testRule } from '../helpers/rule.js';

testRule('no-overlapping-parts', {
  valid: {
    'corner to corner': multiPolygon([box(0, 0, 1, 1)], [box(1, 1, 2, 2)]),
    'in a hole': multiPolygon([box(0, 0, 9, 9), box(1, 1, 8, 8)], [box(2, 2, 7, 7)]),
    'members of a collection': { type: 'GeometryCollection', geometries: [SQUARE, SQUARE] },
  },
  invalid: {
    'one finding for a pair': {
      input: multiPolygon([box(0, 0, 2, 2)], [box(1, 1, 3, 3)]),
      errors: [{ messageId: 'partsOverlap' }],
    },
    equal: { input: multiPolygon([box(0, 0, 2, 2)], [box(0, 0, 2, 2)]), errors: [{ messageId: 'partsOverlap' }] },
    'an edge': {
      input: multiPolygon([box(0, 0, 2, 2)], [box(2, 0, 4, 2)]),
      errors: [{ messageId: 'partsShareEdge', geometry: line([2, 0], [2, 2]) }],
    },
    'each of three inside the last': {
      input: multiPolygon([box(0, 0, 9, 9)], [box(1, 1, 8, 8)], [box(2, 2, 7, 7)]),
      errors: [{ messageId: 'nestedPart' }, { messageId: 'nestedPart' }, { messageId: 'nestedPart' }],
    },
  },
});
