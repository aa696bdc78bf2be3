import { layer, multiPolygon, path, polygon, ring } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const around = (...middle) =>
  layer(
    ...[box(0, 0, 3, 1), box(0, 1, 1, 2), box(2, 1, 3, 2), box(0, 2, 3, 3)].map((shell) => polygon(shell)),
    ...middle,
  );

const beside = (...corners) => layer(polygon(box(0, 0, 20, 30)), ...corners.map((own) => polygon(ring(own))));
const OPEN = { openWidth: 0.5 };
const COURT = polygon(box(0, 0, 9, 9), box(1, 1, 5, 5));

testRule(
  'no-gaps',
  {
    valid: {
      filled: around(polygon(box(1, 1, 2, 2))),
      'a bay, and an island': layer(polygon(ring('0 0, 3 0, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3')), polygon(box(5, 5, 6, 6))),
      'filled by an invalid feature': around(polygon(path('1 1, 2 1, 2 2, 1 2'))),
      'a hole made by edges that cross': multiPolygon(
        [box(0, 1, 5, 2)],
        [box(0, 3, 5, 4)],
        [box(1, 0, 2, 5)],
        [box(3, 0, 4, 5)],
      ),
      'wider than maxWidth': { input: around(), options: { maxWidth: 0.9 } },
      'within the tolerance': { input: around(polygon(box(1, 1, 2, 1.999))), options: { tolerance: 0.01 } },
      'an allowed hole': { input: COURT, options: { allowHoles: true } },
      'an open strip, by default': beside('20.25 0, 40 0, 40 30, 20.25 30'),
      'a street': { input: beside('21 0, 40 0, 40 30, 21 30'), options: OPEN },
      'a step and a notch in the outline': { input: beside('20 5, 40 0, 40 60, 35 60, 20 25'), options: OPEN },
      'corners that nearly meet': { input: beside('20.4 29.9, 40 29.9, 40 60, 20.4 60'), options: OPEN },
      'an inlet in one feature': { input: polygon(ring('0 0, 9 0, 9 9, 5.1 9, 5.1 1, 5 1, 5 9, 0 9')), options: OPEN },
      'a slanted border with other vertices': {
        input: layer(polygon(ring('0 0, 9 3, 0 9')), polygon(ring('0 0, 9 0, 12 4, 6 2, 3 1'))),
        options: OPEN,
      },
      'a strip within the tolerance': {
        input: beside('20.01 0, 40 0, 40 30, 20.01 30'),
        options: { ...OPEN, tolerance: 0.02 },
      },
    },
    invalid: {
      'a hole in a feature that is invalid elsewhere': {
        input: multiPolygon(COURT.coordinates, [ring('20 0, 22 2, 22 0, 20 2')]),
        errors: [{ message: /^Gap of 16 / }],
      },
      'beside an invalid feature': {
        input: around(polygon(ring('1 1, 2 2, 2 1, 1 2'))),
        errors: [{ message: /^Gap of 0.25 / }, { message: /^Gap of 0.25 / }],
      },
      'a hole that is filled in part, though holes are allowed': {
        input: layer(COURT, polygon(box(1, 1, 5, 4))),
        options: { allowHoles: true },
        errors: [{ message: /^Gap of 4 / }],
      },
      'an open strip': {
        input: beside('20.25 0, 40 0, 40 30, 20.25 30'),
        options: OPEN,
        errors: [{ messageId: 'open', geometry: polygon(box(20, 0, 20.25, 30)), related: [{ featureIndex: 0 }] }],
      },
      'a wedge, as far as it is narrow': {
        input: beside('20 0, 40 0, 40 30, 21 30'),
        options: OPEN,
        errors: [{ message: /^Gap of 3.75 .* open to the outside$/ }],
      },
      'a strip along two neighbours': {
        input: beside('20.25 0, 40 0, 40 9, 20.25 9', '20.25 9, 40 9, 40 30, 20.25 30'),
        options: OPEN,
        errors: [{ message: /^Gap of 7.5 .* 2 others/ }],
      },
      'a strip around a corner, once': {
        input: beside('20.25 0, 40 0, 40 40, 0 40, 0 30.25, 20.25 30.25'),
        options: OPEN,
        errors: [{ messageId: 'open' }],
      },
      'an enclosed strip, once': {
        input: beside('20 0, 40 0, 40 30, 20 30, 20.25 15'),
        options: OPEN,
        errors: [{ messageId: 'gap' }],
      },
      'an open strip in metres': {
        input: layer(polygon(box(10, 60, 10.001, 60.001)), polygon(box(10.001005, 60, 10.002, 60.001))),
        options: { openWidth: 0.3 },
        settings: { units: 'degrees' },
        errors: [{ message: /^Gap of 30.9 m²/ }],
      },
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
