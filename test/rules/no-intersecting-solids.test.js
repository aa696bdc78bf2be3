import { layer, path } from '../helpers/geojson.js';
import { PLANAR, testRule } from '../helpers/rule.js';
import { block, solid } from '../helpers/solids.js';

const HOUSE = solid(block(0, 0, 0, 4, 4, 4));
const beside = (...corners) => layer(HOUSE, solid(block(...corners)));
const HOLLOW = solid([...block(0, 0, 0, 4, 4, 4), ...block(1, 1, 1, 3, 3, 3).map(([face]) => [face.toReversed()])]);

/** A gabled house in a row that runs at a slant, so that its gables are flat only to within rounding. */
function terraced(number) {
  const gable = (x) =>
    path('0 0, 8 0, 8 5, 4 8, 0 5').map(([y, z]) => [5e5 + 0.83 * x - 0.55 * y, 5e6 + 0.55 * x + 0.83 * y, z]);
  const [near, far] = [gable(6 * number), gable(6 * number + 6)];
  return solid(
    [near.toReversed(), far, ...near.map((_, i) => [near.at(i - 1), near[i], far[i], far.at(i - 1)])].map((corners) => [
      [...corners, corners[0]],
    ]),
  );
}

testRule(
  'no-intersecting-solids',
  {
    valid: {
      'a whole wall': beside(4, 0, 0, 8, 4, 4),
      'part of a wall': beside(4, 1, 0, 8, 6, 2),
      'on the roof': beside(1, 1, 4, 2, 2, 5),
      'a terrace': layer(terraced(0), terraced(1), terraced(2)),
      'in a cavity': layer(HOLLOW, solid(block(1, 1, 1, 2, 2, 2))),
      'neighbours without floors': layer(
        solid(block(0, 0, 0, 4, 4, 4).slice(1)),
        solid(block(4, 0, 0, 8, 4, 4).slice(1)),
      ),
      'within the tolerance': { input: beside(3.999, 1, 0, 8, 6, 2), options: { tolerance: 0.01 } },
    },
    invalid: {
      through: {
        input: beside(3, 1, 1, 5, 2, 2),
        options: { tolerance: 0.01 },
        errors: [{ message: /passes into polygon 4 of feature 0 at \(4, /, related: [{ featureIndex: 0 }] }],
      },
      'flush on four sides': { input: beside(3, 0, 0, 8, 4, 4), errors: [{ messageId: 'through' }] },
      'by a hair': {
        input: beside(3.9999999, 1, 0, 8, 6, 2),
        errors: [{ message: /by a hair .* tolerance of 0.001/ }],
      },
      equal: { input: layer(HOUSE, HOUSE), errors: [{ messageId: 'through' }] },
      inside: { input: beside(1, 1, 1, 2, 2, 2), errors: [{ messageId: 'inside' }] },
      around: { input: beside(-1, -1, -1, 5, 5, 5), errors: [{ messageId: 'around' }] },
    },
  },
  PLANAR,
);
