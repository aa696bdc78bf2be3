import { layer, polygon, ring } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const around = (...middle) =>
  layer(
    ...[box(0, 0, 3, 1), box(0, 1, 1, 2), box(2, 1, 3, 2), box(0, 2, 3, 3)].map((shell) => polygon(shell)),
    ...middle,
  );

testRule(
  'no-gaps',
  {
    valid: {
      filled: around(polygon(box(1, 1, 2, 2))),
      'a bay, and an island': layer(polygon(ring('0 0, 3 0, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3')), polygon(box(5, 5, 6, 6))),
      'left by an invalid feature': around(polygon(ring('1 1, 2 2, 2 1, 1 2'))),
      'wider than maxWidth': { input: around(), options: { maxWidth: 0.9 } },
      'within the tolerance': { input: around(polygon(box(1, 1, 2, 1.999))), options: { tolerance: 0.01 } },
    },
    invalid: {
      'a missing parcel': {
        input: around(),
        options: { maxWidth: 1.1 },
        errors: [
          {
            message: /^Gap of 1 square units.*3 others/,
            featureIndex: 3,
            geometry: polygon(box(1, 1, 2, 2)),
            related: [0, 1, 2].map((featureIndex) => ({ featureIndex })),
          },
        ],
      },
      'closed only at corners': {
        input: layer(
          ...[box(1, 0, 2, 1), box(0, 1, 1, 2), box(2, 1, 3, 2), box(1, 2, 2, 3)].map((shell) => polygon(shell)),
        ),
        errors: [{ messageId: 'gap' }],
      },
      'around an island': {
        input: layer(polygon(box(0, 0, 9, 9), box(1, 1, 5, 5)), polygon(box(2, 2, 3, 3))),
        errors: [{ message: /^Gap of 15 / }],
      },
      'an empty hole': { input: polygon(box(0, 0, 4, 4), box(1, 1, 2, 2)), errors: [{ messageId: 'hole' }] },
    },
  },
  PLANAR,
);
