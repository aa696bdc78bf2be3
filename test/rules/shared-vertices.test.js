import { layer, line, multiPolygon, path, point, polygon, ring } from '../helpers/geojson.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const lines = (...texts) => layer(...texts.map((text) => line(...path(text))));
const areas = (...texts) => layer(...texts.map((text) => polygon(ring(text))));
const holed = (hole) => multiPolygon([ring('-2 0, -1 0, -1 1')], [ring('0 0, 9 0, 0 9'), ring(hole)]);
const near = { tolerance: 0.01 };
const missing = (featureIndex, ...place) => ({ messageId: 'missing', featureIndex, geometry: point(...place) });

testRule(
  'shared-vertices',
  {
    valid: {
      'a shared border': areas('0 0, 4 0, 4 3, 0 3', '0 3, 4 3, 8 3, 8 6, 0 6'),
      'a crossing without vertices': lines('0 1, 2 1', '1 0, 1 2'),
      "a feature's own edge": lines('0 0, 4 0, 4 4, 2 0'),
      'off the edge by the least amount': lines('0 0, 4 0', '2 5e-324, 2 4'),
      'beyond the tolerance': { input: lines('0 0, 4 0', '2 0.02, 2 4'), options: near },
      'a short segment from a shared vertex': { input: lines('0 0, 2 0, 4 0', '2 0, 1.999 0.001, 2 4'), options: near },
      'the tip of a thin wedge': {
        input: areas('0 0, 4 -4, 9 0', '0 0, 9 0, 9 1, 1 0.005', '0 0, 1 0.005, 9 1, 0 4'),
        options: near,
      },
    },
    invalid: {
      'a corner on a border': {
        input: areas('0 0, 4 0, 4 3, 0 3', '0 3, 8 3, 8 6, 0 6'),
        errors: [{ ...missing(1, 4, 3), related: [{ featureIndex: 0 }] }],
        repaired: areas('0 0, 4 0, 4 3, 0 3', '0 3, 4 3, 8 3, 8 6, 0 6'),
      },
      'once for a vertex that two features have': {
        input: lines('0 0, 4 0', '2 0, 2 4', '2 0, 2 -4'),
        errors: [{ ...missing(0, 2, 0), related: [{ featureIndex: 1 }, { featureIndex: 2 }] }],
        repaired: lines('0 0, 2 0, 4 0', '2 0, 2 4', '2 0, 2 -4'),
      },
      'ends on either side of a line with Z and M': {
        input: lines('9 0 10 0, 1 0 2 80', '3 0.000001 50, 3 4 50', '7 -0.000001, 7 4'),
        options: near,
        errors: [missing(0, 3, 0.000001), missing(0, 7, -0.000001)],
        repaired: lines(
          '9 0 10 0, 7 -0.000001 8 20, 3 0.000001 4 60, 1 0 2 80',
          '3 0.000001 50, 3 4 50',
          '7 -0.000001, 7 4',
        ),
      },
      'a hole of a later part': {
        input: layer(holed('1 1, 1 5, 5 1'), line([3, 3], [2, 2])),
        errors: [missing(0, 3, 3)],
        repaired: layer(holed('1 1, 1 5, 3 3, 5 1'), line([3, 3], [2, 2])),
      },
      'two vertices that nearly agree': {
        input: lines('0 0, 2 0', '2.001 0, 4 0'),
        options: near,
        errors: [{ messageId: 'apart', message: /by 0.001 units/, featureIndex: 1 }],
      },
      'in metres': {
        input: lines('10 60, 10 61', '10.00001 60.5, 11 60.5'),
        options: { tolerance: 0.6 },
        settings: { units: 'degrees' },
        errors: [missing(0, 10.00001, 60.5)],
        repaired: lines('10 60, 10.00001 60.5, 10 61', '10.00001 60.5, 11 60.5'),
      },
      'a vertex on too many edges': {
        input: layer(line([0, 0], [0, 1]), ...Array.from({ length: 257 }, (_, i) => line([-1, -i], [1, i]))),
        errors: [{ messageId: 'tooCrowded', featureIndex: 0 }],
      },
    },
  },
  PLANAR,
);
