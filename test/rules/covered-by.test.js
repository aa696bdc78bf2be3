import assert from 'node:assert/strict';
import { lint } from '../../plugins/api/index.js';
import { BOWTIE, feature, layer, line, multiLine, path, point, polygon, ring, SQUARE } from '../helpers/geojson.js';
import { against, naming } from '../helpers/layers.js';
import { box } from '../helpers/random.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const lots = [SQUARE, polygon(box(4, 0, 8, 4))];
const barn = polygon(box(3, 1, 6, 2));
const pipe = line(...path('0 0, 3 1, 6 1'));
const flat = polygon(ring('0 0, 1 1, 2 2'));
// Their borders cross the barn's at thirds, which no double holds.
const wedges = [polygon(ring('0 0, 4 0, 5 3, 0 3')), polygon(ring('4 0, 9 0, 9 3, 5 3'))];

testRule(
  'covered-by',
  {
    valid: {
      'by two together': against(barn, lots),
      'across a slanted border': against(barn, wedges),
      'by two layers together': {
        input: barn,
        layers: { west: lots[0], east: lots[1] },
        options: { layer: ['west', 'east'] },
      },
      'by one': against(polygon(box(1, 1, 4, 2)), lots, { single: true }),
      'a point on the boundary': against(point(8, 1), lots),
      'no geometry': against(feature(null), lots),
      'a valve snapped to a pipe': against(point(1, 1 / 3), [pipe], { tolerance: 1e-9 }),
      'a route with a vertex more': against(line(...path('0 0, 1 0.3333, 3 1')), [pipe], { tolerance: 0.001 }),
      'a strip within the tolerance': against(polygon(box(1, 1, 2, 4.05)), lots, { tolerance: 0.1 }),
      'a tolerance in metres': {
        ...against(point(4.00001, 1), [SQUARE], { tolerance: 1.2 }),
        settings: { units: 'degrees' },
      },
      'ends on points': against(pipe, [point(0, 0), point(6, 1)], { part: 'ends' }),
      'a closed line has no boundary': against(line(...box(0, 0, 1, 1)), [point(9, 9)], { part: 'boundary' }),
      'a boundary on boundaries': against(polygon(box(0, 0, 8, 4)), lots, { part: 'boundary', otherPart: 'boundary' }),
      'in interiors that overlap': against(barn, [SQUARE, polygon(box(3.5, 0, 8, 4))], { otherPart: 'interior' }),
      'covered whatever its flat neighbour means': against(point(1, 1), [flat, SQUARE]),
      'by a bowtie, along an edge that crosses another at thirds': against(polygon(ring('0 0, 0.75 0.25, 0 1')), [
        polygon(ring('0 0, 3 1, 3 0, 0 2')),
      ]),
      'a bowtie in a parcel': against(BOWTIE, lots),
      'a collection': against({ type: 'GeometryCollection', geometries: [barn, pipe, point(8, 4)] }, lots),
    },
    invalid: {
      'a part outside': {
        ...against(polygon(box(3, 2, 6, 5)), lots),
        errors: [
          {
            message:
              'Feature 0 has 3 square units not covered by layer "other", at (3, 4), beside feature 1 of layer "other"',
            geometry: polygon(ring('3 4, 4 4, 6 4, 6 5, 3 5')),
            related: naming(1),
          },
        ],
      },
      'over a gap of one rounding error': {
        ...against(barn, [SQUARE, polygon(box(4 + 2 ** -50, 0, 8, 4))]),
        errors: [{ geometry: polygon(box(4, 1, 4 + 2 ** -50, 2)), messageId: 'beyond' }],
      },
      'around a hole': {
        ...against(SQUARE, [polygon(box(-1, -1, 5, 5), box(1, 1, 2, 2))]),
        errors: [{ messageId: 'beyond', geometry: polygon(box(1, 1, 2, 2)) }],
      },
      'by two, but not by one': {
        ...against(barn, lots, { single: true }),
        errors: [{ messageId: 'notSingle', geometry: polygon(box(3, 1, 4, 2)), related: naming(1) }],
      },
      'a valve that is off by rounding': {
        ...against(point(1, 1 / 3), [pipe]),
        errors: [{ message: /^Feature 0 at \(1, 0\.3333333333\) is not covered by layer/ }],
      },
      'a line beyond the tolerance': {
        ...against(line(...path('1 1, 1 6, 3 6')), lots, { tolerance: 1 }),
        errors: [{ message: /has 3 units/, geometry: line(...path('1 5, 1 6, 3 6')) }],
      },
      'a thin polygon far outside': {
        ...against(polygon(box(1, 3, 1.01, 9)), lots, { tolerance: 0.1 }),
        errors: [{ messageId: 'beyond' }],
      },
      'an end of each part': {
        ...against(multiLine(path('0 0, 1 0'), path('1 0, 2 0')), [point(0, 0), point(2, 0)], { part: 'ends' }),
        errors: [{ message: /1 point of its ends/, geometry: point(1, 0) }],
      },
      'a point on a shared border': {
        ...against(point(4, 1), lots, { otherPart: 'interior' }),
        errors: [{ message: /not covered by the interior of layer/ }],
      },
      'a polygon across a shared border': {
        ...against(barn, lots, { otherPart: 'interior' }),
        errors: [{ messageId: 'beyond', geometry: line([4, 2], [4, 1]) }],
      },
      'too close to the boundary for the interior': {
        ...against(layer(point(3.95, 1), line([1, 1], [3.95, 1]), point(3, 1)), lots, {
          otherPart: 'interior',
          tolerance: 0.1,
        }),
        errors: [0, 1].map((featureIndex) => ({ messageId: 'beyond', featureIndex, geometry: point(3.95, 1) })),
      },
      'between the wings of a bowtie': { ...against(point(1, 0.5), [BOWTIE]), errors: [{ messageId: 'point' }] },
      'between the legs of a star, which always turns one way': {
        ...against(layer(point(5, 8), point(5, 0.5)), [polygon(ring('5 9, 2 0, 10 6, 0 6, 8 0'))]),
        errors: [{ messageId: 'point', featureIndex: 1 }],
      },
      'a wing of a bowtie': {
        ...against(BOWTIE, [polygon(box(0, 0, 1, 2))]),
        errors: [{ message: /has 1 square units/, geometry: polygon(ring('1 1, 2 0, 2 2')) }],
      },
      'a line without length': { ...against(line([9, 9], [9, 9]), lots), errors: [{ messageId: 'uncovered' }] },
      'a polygon without area': { ...against(flat, lots), errors: [{ messageId: 'unjudged' }] },
      'on a polygon without area': {
        ...against(point(1, 1), [flat]),
        errors: [{ messageId: 'otherUnjudged', related: naming(0) }],
      },
    },
  },
  PLANAR,
);

it('covered-by refuses an empty list of layers', () => {
  assert.throws(() => lint(barn, { rules: { 'covered-by': ['error', { layer: [] }] } }), /needs the option "layer"/);
});
