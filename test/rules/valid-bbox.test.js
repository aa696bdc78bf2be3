import assert from 'node:assert/strict';
import { feature, layer, line, point, SQUARE } from '../helpers/geojson.js';
import { PLANAR, testRule } from '../helpers/rule.js';
import { lintShapefile, shape, shapes } from '../helpers/shapefile.js';

const boxed = (object, ...bbox) => ({ ...object, bbox });
const fault = (input, messageId, more) => ({ input, errors: [{ messageId, ...more }] });
const PACIFIC = [point(175, 0), point(-175, 1)];
const alike = (x) => boxed(feature(point(x, 0)), 0, 0, 1, 1);

testRule('valid-bbox', {
  valid: {
    'tight and loose boxes': boxed(layer(boxed(feature(boxed(SQUARE, 0, 0, 4, 4)), -1, -1, 5, 5)), -180, -90, 180, 90),
    'three dimensions': boxed(line([0, 0, 5], [1, 1, 9]), 0, 0, 5, 1, 1, 9),
    'across the antimeridian': boxed(layer(...PACIFIC), 175, 0, -175, 1),
    'longitudes that run on past it': boxed(line([175, 0], [185, 1]), 175, 0, -175, 1),
    'data that is itself beyond a pole': boxed(line([175, -90.001], [-175, 0]), 175, -90.001, -175, 0),
    'what valid-geojson reports': boxed(SQUARE, 0, 0, 1),
    'each member of a collection by its own box': {
      type: 'GeometryCollection',
      geometries: [SQUARE, boxed(point(9, 9), 9, 9, 9, 9)],
    },
    'rounding within the tolerance': { input: boxed(point(1.0000004, 1), 0, 0, 1, 1), options: { tolerance: 0.1 } },
    'each collection of a sequence by its own box': [point(9, 9), boxed(layer(SQUARE), 0, 0, 4, 4)]
      .map((item) => JSON.stringify(item))
      .join('\n'),
  },
  invalid: {
    rounding: fault(boxed(point(1, 1.0000004), 0, 0, 1, 1), 'outside', { message: /by 0.0445 m/, pointer: '/bbox' }),
    'a height': fault(boxed(point(0, 0, 12), 0, 0, 5, 1, 1, 9), 'outside', { message: /\(0, 0, 12\) by 3 m/ }),
    'a box after the features': fault(JSON.stringify(boxed(layer(SQUARE, point(5, 1)), 0, 0, 4, 4)), 'outside', {
      pointer: '/bbox',
      geometry: point(5, 1),
    }),
    'a feature on the far side of the world': fault(boxed(layer(...PACIFIC, point(3, 0)), 175, 0, -175, 1), 'outside', {
      geometry: point(3, 0),
    }),
    'one of many features that are written alike': fault(
      JSON.stringify(layer(...Array(40).fill(alike(1)), alike(2))),
      'outside',
      { pointer: '/features/40/bbox' },
    ),
    'south above north': fault(boxed(SQUARE, 0, 4, 4, 0), 'inverted', { message: /south above/ }),
    'west and east swapped': fault(boxed(SQUARE, 4, 0, 0, 4), 'inverted', { message: /west beyond/ }),
    'a plane has no antimeridian': { ...fault(boxed(layer(...PACIFIC), 175, 0, -175, 1), 'inverted'), ...PLANAR },
    'beyond a pole': fault(boxed(SQUARE, 0, -90.05, 4, 4), 'beyondPole'),
    'heights for flat data': fault(boxed(SQUARE, 0, 0, 0, 4, 4, 0), 'length'),
  },
});

describe('valid-bbox in a shapefile', () => {
  it('checks the header and each record', async () => {
    // The helper writes every box as zeros.
    const files = shapes(8, [shape(8, [[[0, 0]]]), shape(8, [[[3, 4]]])]);
    const messages = await lintShapefile(files, { settings: PLANAR.settings, rules: { 'valid-bbox': 'error' } });
    assert.deepEqual(messages.map(({ message }) => message).sort(), [
      'The box in the header of the layer does not hold its geometry: it misses (3, 4) by 5 units',
      'The box of record 1 does not hold its geometry: it misses (3, 4) by 5 units',
    ]);
  });
});
