import { layer, multiPolygon, path, ring, SQUARE } from '../helpers/geojson.js';
import { PLANAR, testRule } from '../helpers/rule.js';
import { block, prism, solid } from '../helpers/solids.js';

const FLOOR = [ring('0 0 0, 4 0 0, 4 4 0, 0 4 0')];

testRule(
  'no-surface-self-intersection',
  {
    valid: {
      'a block': solid(block(0, 0, 0, 1, 1, 1)),
      'an L with vertices along its straight edges': solid(
        prism(path('0 0, 1 0, 2 0, 4 0, 4 1, 1 1, 1 2, 1 4, 0 4, 0 2'), 0, 1),
      ),
      'a wall with a window': multiPolygon(
        [ring('0 0 0, 4 0 0, 4 0 4, 0 0 4'), ring('1 0 1, 1 0 2, 2 0 2, 2 0 1')],
        [ring('1 0 1, 2 0 1, 2 0 2, 1 0 2')],
      ),
      'no z': multiPolygon(SQUARE.coordinates, SQUARE.coordinates),
      'an invalid face': multiPolygon(FLOOR, [ring('2 1 -1, 2 3 1, 2 3 -1, 2 1 1')]),
    },
    invalid: {
      'one finding for two faces': {
        input: multiPolygon(FLOOR, [ring('2 1 -2, 2 3 -2, 2 3 2, 2 1 2')]),
        errors: [{ message: /^Polygons 0 and 1 .* at \(2, \d, 0\), near edge [13] of polygon 1$/ }],
      },
      'a wall along either diagonal': {
        input: layer(
          ...['0 0 0, 4 4 0, 2 2 3', '4 0 0, 0 4 0, 2 2 3'].map((wall) => multiPolygon(FLOOR, [ring(wall)])),
        ),
        errors: [{ messageId: 'meet' }, { messageId: 'meet' }],
      },
      'a face twice': { input: multiPolygon(FLOOR, FLOOR), errors: [{ messageId: 'meet' }] },
    },
  },
  PLANAR,
);
