import { multiPolygon } from './geojson.js';
import { close } from './random.js';

/** The faces of a prism on a counter-clockwise outline, all turned outward. */
export function prism(outline, bottom, top) {
  const at = (z) => outline.map(([x, y]) => [x, y, z]);
  const [floor, roof] = [at(bottom), at(top)];
  const walls = outline.map((_, i) => [floor.at(i - 1), floor[i], roof[i], roof.at(i - 1)]);
  return [floor.toReversed(), roof, ...walls].map((corners) => [close(corners)]);
}

export const block = (x0, y0, z0, x1, y1, z1) =>
  prism(
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ],
    z0,
    z1,
  );
export const solid = (faces) => multiPolygon(...faces);
export const tetrahedron = ([a, b, c, d]) =>
  [
    [a, c, b],
    [a, b, d],
    [b, c, d],
    [c, a, d],
  ].map((corners) => [close(corners)]);
