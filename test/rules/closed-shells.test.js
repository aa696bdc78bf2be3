import { line, polygon, ring } from '../helpers/geojson.js';
import { PLANAR, testRule } from '../helpers/rule.js';
import { block, solid } from '../helpers/solids.js';

const FACES = block(0, 0, 0, 1, 1, 1);
const four = (messageId) => Array(4).fill({ messageId });

testRule(
  'closed-shells',
  {
    valid: {
      'a block': solid(FACES),
      'one polygon': polygon(...FACES[0]),
      'an invalid face': solid(FACES.with(1, [ring('0 0 1, 1 1 1, 1 0 1, 0 1 1')])),
    },
    invalid: {
      'no floor': {
        input: solid(FACES.slice(1)),
        errors: [{ message: /^Edge 0 of polygon 1 /, geometry: line([0, 1, 0], [0, 0, 0]) }, ...four('open').slice(1)],
      },
      'a face turned over': { input: solid(FACES.with(0, [FACES[0][0].toReversed()])), errors: four('sameWay') },
      'two blocks on one edge': {
        input: solid([...FACES, ...block(1, 1, 0, 2, 2, 1)]),
        errors: [{ message: /has 4 faces/ }],
      },
    },
  },
  PLANAR,
);
