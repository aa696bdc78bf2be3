import { BOWTIE, feature, line, multiPolygon, path, point, polygon, ring } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { testRule } from '../helpers/rule.js';

const INVERTED = polygon(ring('0 0, 3 0, 2 2, 4 2, 3 0, 6 0, 6 6, 0 6'));
const allow = { allowSelfTouch: true };

testRule('no-self-intersection', {
  valid: {
    'a hole that touches the shell': polygon(box(0, 0, 6, 6), ring('3 0, 2 2, 4 2')),
    'a repeated vertex': polygon(ring('0 0, 4 0, 4 0, 4 4')),
    'a line may cross itself': line(...BOWTIE.coordinates[0]),
    'the edge that would close an open ring': polygon(path('0 0, 2 2, 4 -2, 6 0')),
    'an Esri hole, if allowed': { input: INVERTED, options: allow },
    'a hole pinched in two, if allowed': {
      input: polygon(box(0, 0, 6, 6), ring('1 1, 3 3, 5 1, 5 5, 3 3, 1 5')),
      options: allow,
    },
  },
  invalid: {
    'a bowtie': {
      input: feature(BOWTIE, {}, { id: 'lot-17' }),
      errors: [
        {
          message: 'Outer ring of "lot-17" crosses itself at (1, 1), segments 0 and 2',
          geometry: point(1, 1),
          pointer: '/geometry/coordinates/0/2',
        },
      ],
    },
    'segments are numbered as in the file, repeats and all': {
      input: polygon(ring('0 0, 0 0, 2 2, 2 0, 2 0, 0 2')),
      errors: [{ message: /segments 1 and 4$/ }],
    },
    'a crossing at a vertex': {
      input: polygon(ring('0 0, 1 1, 2 2, 0 2, 1 1, 2 0')),
      errors: [{ messageId: 'selfCrossing' }],
    },
    'three passes through one point': {
      input: polygon(ring('0 0, 4 4, 2 4, 2 0, 4 0, 0 4')),
      errors: [{ geometry: point(2, 2), messageId: 'selfCrossing' }],
    },
    'a spike of several segments': {
      input: polygon(ring('0 0, 4 0, 4 2, 6 2, 7 3, 6 2, 4 2, 4 4')),
      errors: [{ messageId: 'retrace', geometry: line(...path('4 2, 6 2, 7 3')) }],
    },
    'a stretch covered five times': {
      input: polygon(ring('0 0, 9 0, 1 0, 8 0, 2 0, 10 0, 5 5')),
      errors: [{ geometry: line(...path('1 0, 2 0, 8 0, 9 0')), messageId: 'retrace' }],
    },
    'a shared edge that another part cuts into': {
      input: multiPolygon([box(0, 0, 4, 4), box(2, 2, 4, 4)], [ring('3 2, 4 2, 4 3')]),
      errors: [{ geometry: line(...path('2 4, 4 4, 4 3, 4 2')), messageId: 'ringsShareEdge' }],
    },
    'an Esri hole': { input: INVERTED, errors: [{ messageId: 'holeFormingTouch', geometry: point(3, 0) }] },
    'a shell pinched in two': {
      input: polygon(ring('0 0, 2 2, 4 0, 4 4, 2 2, 0 4')),
      options: allow,
      errors: [{ messageId: 'selfTouch' }],
    },
    'a hole that sticks out': {
      input: polygon(box(0, 0, 4, 4), box(3, 1, 5, 2)),
      errors: [
        { messageId: 'ringsCross', geometry: point(4, 1) },
        { messageId: 'ringsCross', geometry: point(4, 2) },
      ],
    },
    'a hole along the shell': {
      input: polygon(box(0, 0, 4, 4), box(0, 1, 2, 2)),
      errors: [{ messageId: 'ringsShareEdge', geometry: line([0, 1], [0, 2]) }],
    },
  },
});
