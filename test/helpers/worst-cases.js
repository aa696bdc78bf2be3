import { randomNumbers } from './seeded.js';

/** A simple ring in which the box of almost every edge overlaps those of most others. */
export function diamondSpiral(vertices) {
  const corners = [[1, 0], [0, 1], [-1, 0], [0, -1]];
  const arm = (offset) => Array.from({ length: vertices / 2 }, (_, i) => corners[i % 4].map((unit) => unit * (4 + i + offset)));
  const ring = [...arm(2), ...arm(0).reverse()];
  return [...ring, ring[0]];
}

export function scribble(vertices) {
  const random = randomNumbers(7);
  const ring = Array.from({ length: vertices }, () => [random(), random()]);
  return [...ring, ring[0]];
}
