import { feature, layer, line, multiPolygon, point, polygon, ring, SQUARE } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

const fault = (input, pointer, message) => ({ input, errors: [{ pointer, message }] });

testRule('valid-geojson', {
  valid: {
    'null geometry and properties': feature(null, null),
    'empty coordinates': layer(point(), line(), polygon(), multiPolygon()),
    'mixed dimensions': line([0, 0], [1, 1, 5], [2, 2, 5, 1], [3, 3, 5, 1, 9]),
    'foreign members and a bbox': { ...layer(SQUARE), name: 'lots', bbox: [0, 0, 4, 4] },
  },
  invalid: {
    'an array at the root': fault([], '', /put features in a FeatureCollection/),
    'no features': fault({ type: 'FeatureCollection' }, '', /needs a "features" array/),
    'a bare geometry among features': fault(
      { type: 'FeatureCollection', features: [SQUARE] },
      '/features/0',
      /wrap this geometry/,
    ),
    'no properties': fault({ type: 'Feature', geometry: null }, '', /needs a "properties" member/),
    'an id of the wrong type': fault(feature(null, {}, { id: [] }), '/id', /string or a number, not an array/),
    'a type in lower case': fault({ ...SQUARE, type: 'polygon' }, '/type', /case-sensitive/),
    'an unknown type': fault({ type: 'Circle', coordinates: [0, 0] }, '/type', /not "Circle"/),
    'too shallow': fault(polygon(...ring('0 0, 1 0, 1 1')), '/coordinates', /3 deep, but these are 2 deep/),
    'one part too shallow': fault(
      multiPolygon(SQUARE.coordinates, ring('0 0, 1 0, 1 1')),
      '/coordinates/1',
      /brackets is missing/,
    ),
    'a string for a number': fault(line([0, 0], [1, '2']), '/coordinates/1/1', /not the string "2"/),
    'a number too large for a double': fault(
      '{"type":"Point","coordinates":[0,1e999]}',
      '/coordinates/1',
      /not Infinity/,
    ),
    'NaN for z': fault(point(0, 0, NaN), '/coordinates/2', /not NaN/),
    'a short position': fault(line([0, 0], [1]), '/coordinates/1', /at least 2 numbers/),
    'a bad bbox': fault({ ...SQUARE, bbox: [0, 0, 1] }, '/bbox', /"bbox" must be/),
    'a member of another type': fault({ ...SQUARE, properties: {} }, '/properties', /must not have a "properties"/),
    'a null in a collection': fault(
      { type: 'GeometryCollection', geometries: [SQUARE, null] },
      '/geometries/1',
      /not null/,
    ),
    'features given twice': fault(
      '{"type":"FeatureCollection","features":[],"features":[]}',
      '/features',
      /two "features"/,
    ),
  },
});
