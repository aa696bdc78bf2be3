import { layer, point, polygon } from '../helpers/geojson.js';
import { box } from '../helpers/random.js';
import { testRule } from '../helpers/rule.js';

const town = (x, y, count = 30) =>
  Array.from({ length: count }, (_, i) => point(x + 0.01 * Math.sin(i * 12.9898), y + 0.01 * Math.sin(i * 78.233)));
const row = Array.from({ length: 20 }, (_, i) => point(13 + i / 100, 52));

testRule('no-stray-points', {
  valid: {
    'separate towns': layer(...town(13, 52), ...town(-74, 40, 5), ...town(139, 35)),
    'across the antimeridian': layer(...town(179.98, -17), point(-179.99, -17)),
    'a town near where another would be if swapped': layer(...town(13, 52), ...town(52.03, 13, 5)),
    'a grid that starts at (0, 0)': layer(...Array.from({ length: 25 }, (_, i) => point(i % 5, Math.floor(i / 5)))),
    collinear: layer(...row),
    duplicates: layer(...row, ...row, ...Array(50).fill(point(13, 52))),
    'too few to tell': layer(point(13, 52), point(13.1, 52), point(0, 0)),
    'a large neighbour': layer(...town(13, 52), polygon(box(0, 40, 13, 52))),
  },
  invalid: {
    'failed geocodes, among several towns': {
      input: layer(...town(13, 52), ...town(-74, 40), ...Array(5).fill(point(0, 0))),
      errors: Array(5).fill({ messageId: 'nullIsland' }),
    },
    'a failed geocode beside a wide layer': {
      input: layer(
        ...Array.from({ length: 100 }, (_, i) => point(12 + (i % 10), 12 + Math.floor(i / 10))),
        point(0, 0),
      ),
      errors: [{ messageId: 'nullIsland' }],
    },
    swapped: { input: layer(...row, point(52, 13.05)), errors: [{ messageId: 'swapped', featureIndex: 20 }] },
    'a swapped group': {
      input: layer(...town(13, 52), ...town(52, 13, 5)),
      errors: Array(5).fill({ messageId: 'swapped' }),
    },
    'by a given alpha, in metres': {
      input: layer(...row, point(13, 52.01)),
      options: { alpha: 500 },
      errors: [{ messageId: 'stray' }],
    },
  },
});
