import { BOWTIE, feature, layer, path, polygon, ring, SQUARE } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const snapped = (y) =>
  layer(
    polygon(ring(`0 ${y}, 0.003 ${y}, 0.003 ${y + 0.001}`)),
    polygon(ring(`0 ${y}, 0.001 ${y + 0.001 / 3 - 1e-13}, 0.003 ${y + 0.001}, 0 ${y + 0.001}`)),
  );
const hair = (blob) =>
  layer(
    polygon(box(0, 0, 1000, 9)),
    polygon(ring(`0 8.999, 500 8.999, 500 ${9 - blob}, 501 ${9 - blob}, 501 8.999, 1000 8.999, 1000 20, 0 20`)),
  );

testRule('no-overlapping-polygons', {
  valid: {
    'an edge with other vertices, and a corner': layer(
      SQUARE,
      polygon(ring('4 1, 6 0, 6 3, 4 3, 4 2')),
      polygon(box(4, 4, 5, 5)),
    ),
    'a filled hole': layer(polygon(box(0, 0, 4, 4), box(1, 1, 2, 2)), polygon(box(1, 1, 2, 2))),
    'between the wings of a bowtie': layer(BOWTIE, polygon(ring('0 0, 2 0, 1 1'))),
    'a polygon with no area': layer(SQUARE, polygon(ring('1 1, 2 2, 3 3')), polygon(path('1 1'))),
    ...Object.fromEntries(
      [0, 60, -85].map((y) => [`snapped at latitude ${y}`, { input: snapped(y), options: { tolerance: 0.001 } }]),
    ),
    'a very long hair with staggered vertices': {
      input: layer(polygon(ring('0 0, 2e9 3e-9, 2e9 8e-9, 1.8e9 9e-9, 3e8 9e-9, 0 7e-9')), polygon(box(0, 0, 2e9, 1))),
      options: { tolerance: 1e-4 },
      ...PLANAR,
    },
    'a hair and a bump within the tolerance': { input: hair(0.098), options: { tolerance: 0.1 }, ...PLANAR },
  },
  invalid: {
    'an invalid feature, by its repaired area': {
      input: layer(SQUARE, BOWTIE, polygon(path('3 3, 4 3, 4 4'))),
      ...PLANAR,
      errors: [
        { message: /^Feature 1 overlaps feature 0 by 2 / },
        { message: /^Feature 2 overlaps feature 0 by 0.5 / },
      ],
    },
    'the shape, the size and the other feature': {
      input: layer(feature(SQUARE, {}, { id: 'a' }), polygon(box(3, 1, 6, 2))),
      ...PLANAR,
      errors: [
        {
          message: 'Feature 1 overlaps "a" by 1 square units at (3, 1)',
          geometry: polygon(box(3, 1, 4, 2)),
          related: [{ featureIndex: 0, featureId: 'a' }],
        },
      ],
    },
    'in metres': {
      input: layer(polygon(box(10, 60, 10.001, 60.001)), polygon(box(10, 60, 10.001, 60.001))),
      errors: [{ message: /by 6180 m²/ }],
    },
    'around an earlier one': {
      input: layer(polygon(box(1, 1, 2, 2)), SQUARE),
      errors: [{ messageId: 'overlap', featureIndex: 1 }],
    },
    'snapped, with no tolerance': { input: snapped(60), errors: [{ messageId: 'overlap' }] },
    'a spike to a no-data value, too long to measure': {
      input: layer(...Array(2).fill(polygon(ring('-1e30 0, 3 0, 3 2')))),
      options: { tolerance: 1.5 },
      ...PLANAR,
      errors: [{ messageId: 'overlap' }],
    },
    'a hair with a blob': {
      input: hair(0.102),
      options: { tolerance: 0.1 },
      ...PLANAR,
      errors: [{ messageId: 'overlap' }],
    },
  },
});
