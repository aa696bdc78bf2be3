import { feature, layer, line, multiLine, path, point } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

const levels = (a, b) =>
  layer(feature(line([0, 1], [2, 1]), { level: a }), feature(line([1, 0], [1, 2]), { level: b }));
const heights = (z) => layer(line([0, 1, 0], [3, 1, 3]), line([1, 0, z], [1, 2, z]));

testRule('no-crossing-lines', {
  valid: {
    noded: layer(line(...path('0 1, 1 1, 2 1')), line(...path('1 0, 1 1, 1 2'))),
    'within one feature': multiLine(path('0 1, 2 1'), path('1 0, 1 2')),
    'an overlap': layer(line([0, 0], [2, 0]), line([1, 0], [3, 0])),
    'a bridge by its level': { input: levels(undefined, 1), options: { levelProperty: 'level' } },
    'a bridge by its height': { input: heights(6), options: { useZ: true, clearance: 4 } },
    'any height': { input: heights(1.001), options: { useZ: true } },
  },
  invalid: {
    crossing: {
      input: levels(0, 1),
      errors: [{ messageId: 'cross', geometry: point(1, 1), featureIndex: 1, related: [{ featureIndex: 0 }] }],
    },
    'a T-junction': {
      input: layer(line([0, 0], [2, 0]), line([1, 1], [1, 0])),
      errors: [{ message: /where feature 0 has no vertex/, pointer: '/features/1/geometry/coordinates/1' }],
    },
    'one level, spelled two ways': {
      input: levels(null, '0'),
      options: { levelProperty: 'level' },
      errors: [{ messageId: 'cross' }],
    },
    'at grade, on a slope': { input: heights(1), options: { useZ: true }, errors: [{ messageId: 'cross' }] },
    'too low': { input: heights(3), options: { useZ: true, clearance: 4 }, errors: [{ messageId: 'cross' }] },
    'without heights': { input: levels(0, 0), options: { useZ: true }, errors: [{ messageId: 'cross' }] },
  },
});
