import { layer, line, multiLine, multiPolygon, path, point, polygon, ring, SQUARE } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

testRule('no-duplicate-geometry', {
  valid: {
    'the same box': layer(line([0, 0], [1, 1]), line([0, 1], [1, 0])),
    'other heights': layer(point(0, 0, 1), point(0, 0, 2)),
    'a ring and a line': layer(SQUARE, line(...SQUARE.coordinates[0])),
    'no geometry': layer(null, null, polygon(), polygon()),
  },
  invalid: {
    'another start and direction': {
      input: layer(SQUARE, multiPolygon([ring('4 4, 4 0, 4 0, 0 0, 0 4')])),
      errors: [{ messageId: 'duplicate', featureIndex: 1 }],
    },
    'another order of parts': {
      input: layer(multiLine(path('0 0, 1 1'), path('2 2, 3 4')), multiLine(path('3 4, 2 2'), path('0 0, 1 1'))),
      errors: [{ messageId: 'duplicate' }],
    },
    'each copy against the first': {
      input: layer(point(0, 0), point(-0, 0), point(0, 0)),
      errors: [1, 2].map((featureIndex) => ({ messageId: 'duplicate', featureIndex, related: [{ featureIndex: 0 }] })),
    },
  },
});
