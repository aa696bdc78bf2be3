import { multiPolygon, point, ring } from '../helpers/geojson.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const roof = (z) => multiPolygon([ring(`13 52 9, 13.0001 52 9, 13.0001 52.0001 ${z}, 13 52.0001 9`)]);

testRule('planar-faces', {
  valid: {
    'within a centimetre': roof(9.03),
    'exactly flat': {
      input: multiPolygon([ring('0.1 0.2 0, 0.4 0.7 0, 0.4 0.7 3, 0.1 0.2 5')]),
      options: { tolerance: 0 },
    },
  },
  invalid: {
    'in metres': { input: roof(9.2), errors: [{ message: /is 0.05 m off/ }] },
    'a hole': {
      input: multiPolygon([ring('0 0 0, 4 0 0, 4 4 0, 0 4 0'), ring('1 1 0, 1 2 1, 2 2 0')]),
      ...PLANAR,
      errors: [{ message: /^Vertex 1 of hole 1 of polygon 0/, geometry: point(1, 2, 1) }],
    },
  },
});
