import { randomNumbers } from './seeded.js';

/**
 * Plots of `side` that tile, each of which was drawn on its own: every vertex is up to `slip` off, and then rounded.
 * With `isBonded`, every other row is shifted like bricks, so that corners meet the middle of edges.
 */
export function* sketchedPlots({ seed, columns, rows, side, slip, decimals, origin = [0, 0], isBonded = false }) {
  const random = randomNumbers(seed);
  const off = (size) => (2 * random() - 1) * size;
  const round = (ordinate) => (decimals === undefined ? ordinate : Number(ordinate.toFixed(decimals)) + 0);
  // A turn makes every edge slope, so that no crossing can be written exactly.
  const placed = ([x, y]) => [origin[0] + 0.96 * x - 0.28 * y, origin[1] + 0.28 * x + 0.96 * y];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const [x, y] = [side * (column + (isBonded && row % 2 ? 0.4 : 0)), side * row];
      const corners = [
        [x, y],
        [x + side, y],
        [x + side, y + side],
        [x, y + side],
      ];
      const ring = corners
        .flatMap((from, i) => {
          const [to, along] = [corners[(i + 1) % 4], 0.2 + 0.6 * random()];
          return random() < 0.5 ? [from] : [from, from.map((start, axis) => start + along * (to[axis] - start))];
        })
        .map((corner) => placed(corner).map((ordinate) => round(ordinate + off(slip))));
      yield { type: 'Polygon', coordinates: [[...ring, ring[0]]] };
    }
  }
}
