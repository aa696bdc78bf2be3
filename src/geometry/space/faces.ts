// A surface is a MultiPolygon with z whose polygons are its faces.
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { cross, difference, scale, squaredLength, sum } from './vector.js';
import type { Vector } from './vector.js';

/** A vertex without z is at 0. */
export const vectorAt = ({ xy, z }: FlatGeometry, vertex: number): Vector => [
  xy[2 * vertex],
  xy[2 * vertex + 1],
  z?.[vertex] || 0,
];

function best(from: number, to: number, score: (vertex: number) => Vector): Vector {
  let most: Vector = [0, 0, 0];
  for (let vertex = from; vertex < to; vertex++) {
    const value = score(vertex);
    if (squaredLength(value) > squaredLength(most)) most = value;
  }
  return most;
}

/** The axis along which a face is seen most fully. It goes by a large triangle, since a bowtie has no area. */
function viewingAxis(surface: FlatGeometry, from: number, to: number): number {
  const origin = vectorAt(surface, from);
  const offset = (vertex: number): Vector => difference(vectorAt(surface, vertex), origin);
  const reach = best(from, to, offset);
  const normal = best(from, to, (vertex) => cross(reach, offset(vertex))).map(Math.abs);
  const scores = normal.some((part) => part > 0) ? normal : reach.map((part) => -Math.abs(part));
  return scores.lastIndexOf(Math.max(...scores));
}

/** The surface with each face in its own plane. One ordinate is dropped, so the others stay exact. */
export function flattenFaces(surface: FlatGeometry): FlatGeometry {
  const { type, pathStarts, partStarts } = surface;
  const xy = new Float64Array(surface.xy.length);
  for (let face = 1; face < partStarts.length; face++) {
    const [from, to] = [pathStarts[partStarts[face - 1]], pathStarts[partStarts[face]]];
    const axis = from < to ? viewingAxis(surface, from, pathStarts[partStarts[face - 1] + 1]) + 3 : 0;
    for (let vertex = from; vertex < to; vertex++) {
      const point = vectorAt(surface, vertex);
      xy[2 * vertex] = point[(axis + 1) % 3];
      xy[2 * vertex + 1] = point[(axis + 2) % 3];
    }
  }
  return { type, xy, z: undefined, m: undefined, pathStarts, partStarts };
}

/** One face of a MultiPolygon as a Polygon. */
export function faceOf({ xy, pathStarts, partStarts }: FlatGeometry, face: number): FlatGeometry {
  const starts = pathStarts.slice(partStarts[face], partStarts[face + 1] + 1);
  return {
    type: 'Polygon',
    xy: xy.subarray(2 * starts[0], 2 * starts.at(-1)!),
    z: undefined,
    m: undefined,
    pathStarts: starts.map((start) => start - starts[0]),
    partStarts: [0, starts.length - 1],
  };
}

/** Takes a point of a flattened face back into space. It is a vertex from `from` up to `to`, or lies on `segment`. */
export function lift(
  surface: FlatGeometry,
  { xy }: FlatGeometry,
  [x, y]: XY,
  from: number,
  to: number,
  segment: number,
): Vector {
  for (let vertex = from; vertex < to; vertex++)
    if (xy[2 * vertex] === x && xy[2 * vertex + 1] === y) return vectorAt(surface, vertex);
  const next = segment + 1 < to ? segment + 1 : from;
  const part =
    Math.hypot(x - xy[2 * segment], y - xy[2 * segment + 1]) /
    Math.hypot(xy[2 * next] - xy[2 * segment], xy[2 * next + 1] - xy[2 * segment + 1]);
  const start = vectorAt(surface, segment);
  return sum(start, scale(difference(vectorAt(surface, next), start), part || 0));
}
