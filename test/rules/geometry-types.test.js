import { layer, point, SQUARE } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

const mixed = { type: 'GeometryCollection', geometries: [SQUARE, point(0, 0)] };

testRule('geometry-types', {
  valid: { allowed: { input: layer(SQUARE, null), options: { allow: ['Polygon'] } } },
  invalid: {
    'a collection': {
      input: mixed,
      options: { allow: ['Polygon', 'Point'] },
      errors: [{ message: /has a GeometryCollection/ }],
    },
    'a member': {
      input: mixed,
      options: { allow: ['Polygon', 'GeometryCollection'] },
      errors: [{ message: /has a Point/, pointer: '/geometries/1' }],
    },
  },
});
