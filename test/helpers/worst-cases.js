import { randomNumbers } from './seeded.js';

/** A simple ring in which the box of almost every edge overlaps those of most others. */
export function diamondSpiral(vertices) {
  const corners = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ];
  const arm = (offset) =>
    Array.from({ length: vertices / 2 }, (_, i) => corners[i % 4].map((unit) => unit * (4 + i + offset)));
  const ring = [...arm(2), ...arm(0).reverse()];
  return [...ring, ring[0]];
}

export function scribble(vertices) {
  const random = randomNumbers(7);
  const ring = Array.from({ length: vertices }, () => [random(), random()]);
  return [...ring, ring[0]];
}

/** A simple ring of long slanted teeth. */
export function comb(vertices) {
  const teeth = Array.from({ length: vertices - 2 }, (_, i) => (i % 2 ? [i + vertices, vertices] : [i, 0]));
  return [[0, -1], [3 * vertices, -1], ...teeth.reverse(), [0, -1]];
}

/** The rings of a valid polygon that is full of long slanted holes. */
export function slantedHoles(vertices) {
  const holes = Array.from({ length: vertices / 4 }, (_, i) => [
    [2 * i, 0],
    [2 * i + vertices, vertices],
    [2 * i + 1, 0],
    [2 * i, 0],
  ]);
  return [
    [
      [-1, -1],
      [2 * vertices, -1],
      [2 * vertices, 2 * vertices],
      [-1, 2 * vertices],
      [-1, -1],
    ],
    ...holes,
  ];
}

/** Lines from one point. */
export const fan = (vertices) =>
  Array.from({ length: vertices / 2 }, (_, i) => [
    [0, 0],
    [vertices, i],
  ]);

/** Long parallel lines, over 2 apart. */
export const diagonals = (vertices) =>
  Array.from({ length: vertices / 2 }, (_, i) => [
    [3 * i, 0],
    [3 * i + 2 * vertices, 2 * vertices],
  ]);

/** Polygons around one another, like the bands between contours, each reaching `overlap` into the next. */
export function bands(vertices, overlap) {
  const square = (r) =>
    [
      [-r, -r],
      [r, -r],
      [r, r],
      [-r, r],
      [-r, -r],
    ].map(([x, y]) => [1e6 + x, 1e6 + y]);
  return Array.from({ length: vertices / 10 }, (_, i) => [square(i + 2 + overlap), square(i + 1).reverse()]);
}
