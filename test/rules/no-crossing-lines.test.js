import { feature, layer, line, multiLine, path, point } from '../helpers/geojson.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const levels = (a, b) =>
  layer(feature(line([0, 1], [2, 1]), { level: a }), feature(line([1, 0], [1, 2]), { level: b }));
const heights = (z) => layer(line([0, 1, 0], [3, 1, 3]), line([1, 0, z], [1, 2, z]));
const snapped = (lines, options) => ({
  input: layer(...lines.map((text, level) => feature(line(...path(text)), { level }))),
  options: { tolerance: 0.01, ...options },
  ...PLANAR,
});
const touch = (...place) => [{ messageId: 'touch', geometry: point(...place), featureIndex: 1 }];

testRule('no-crossing-lines', {
  valid: {
    'an end past a vertex, within the tolerance': snapped(['0 0, 5 0, 9 0', '5.001 4, 5.001 -0.001']),
    'an end further off than the tolerance': snapped(['0 0, 9 0', '5 4, 5 0.02']),
    'a near end on another level': snapped(['0 0, 9 0', '5 4, 5 0.001'], { levelProperty: 'level' }),
    'a near end at another height': snapped(['0 0 0, 9 0 0', '5 4 0, 5 0.001 3'], { useZ: true }),
    'an overlap, with a tolerance': snapped(['0 0, 2 0', '1 0, 3 0']),
    noded: layer(line(...path('0 1, 1 1, 2 1')), line(...path('1 0, 1 1, 1 2'))),
    'within one feature': multiLine(path('0 1, 2 1'), path('1 0, 1 2')),
    'an overlap': layer(line([0, 0], [2, 0]), line([1, 0], [3, 0])),
    'a bridge by its level': { input: levels(undefined, 1), options: { levelProperty: 'level' } },
    'a bridge by its height': { input: heights(6), options: { useZ: true, clearance: 4 } },
    'any height': { input: heights(1.001), options: { useZ: true } },
  },
  invalid: {
    'an end just short': { ...snapped(['0 0, 9 0', '5 4, 5 0.001']), errors: touch(5, 0.001) },
    'an end exactly on the line': { ...snapped(['0 0, 9 0', '5 4, 5 0']), errors: touch(5, 0) },
    'an end just past': { ...snapped(['5 -0.001, 5 4', '0 0, 9 0']), errors: touch(5, -0.001) },
    'an end just past, at a shallow angle': { ...snapped(['0 0, 9 0', '1 0.1, 8 -0.005']), errors: touch(8, -0.005) },
    'an end further past than the tolerance': {
      ...snapped(['0 0, 9 0', '5 4, 5 -0.02']),
      errors: [{ messageId: 'cross' }],
    },
    'a crossing on the way to a near end': {
      ...snapped(['0 0, 9 0', '2 -2, 2 2, 5 0.001']),
      errors: [{ messageId: 'cross' }, ...touch(5, 0.001)],
    },
    'a near end at grade': {
      ...snapped(['0 0 0, 9 0 3', '5 4 0, 5 0.001 1.667'], { useZ: true }),
      errors: touch(5, 0.001),
    },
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
