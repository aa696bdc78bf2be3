import { BOWTIE, multiPolygon, polygon } from '../helpers/geojson.js';
import { box, close } from '../helpers/random.js';
import { PLANAR, testRule } from '../helpers/rule.js';

const strip = (length, turn) =>
  polygon(
    box(0, 0, length, 1).map(([x, y]) => [
      x * Math.cos(turn) - y * Math.sin(turn),
      x * Math.sin(turn) + y * Math.cos(turn),
    ]),
  );
const ragged = Array.from({ length: 400 }, (_, i) =>
  [Math.cos, Math.sin].map((wave) => (i % 2 ? 10 : 14) * wave((i * Math.PI) / 200)),
);
/** A bent band, 1 wide, of 20,000 vertices. */
function band(length) {
  const side = (radius) =>
    Array.from({ length: 10_000 }, (_, i) => [Math.cos, Math.sin].map((wave) => radius * wave(i / 9999)));
  return polygon(close([...side(length + 0.5), ...side(length - 0.5).reverse()]));
}
const turns = [0, 0.3, Math.PI / 4];

testRule(
  'no-slivers',
  {
    valid: {
      ...Object.fromEntries(turns.map((turn) => [`24 to 1, turned by ${turn}`, strip(24, turn)])),
      'a dense band just under the limit': band(24.6),
      'a ragged coast': polygon([...ragged, ragged[0]]),
      'larger than maxArea': { input: strip(100, 0), options: { maxArea: 50 } },
      invalid: BOWTIE,
    },
    invalid: {
      ...Object.fromEntries(
        turns.map((turn) => [
          `26 to 1, turned by ${turn}`,
          { input: strip(26, turn), errors: [{ messageId: 'sliver' }] },
        ]),
      ),
      'a dense band just over the limit': { input: band(25.1), errors: [{ messageId: 'sliver' }] },
      'the streets around 900 blocks': {
        input: polygon(
          box(0, 0, 301, 301),
          ...Array.from({ length: 900 }, (_, i) => [10 * (i % 30), 10 * Math.floor(i / 30)]).map(([x, y]) =>
            box(x + 1, y + 1, x + 10, y + 10),
          ),
        ),
        errors: [{ messageId: 'sliver' }],
      },
      'a thin frame, as one part': {
        input: multiPolygon([box(-5, 0, -1, 4)], [box(0, 0, 99, 99), box(1, 1, 98, 98)]),
        errors: [{ messageId: 'sliverPart', pointer: '/coordinates/1' }],
      },
    },
  },
  PLANAR,
);
