// A surface is a MultiPolygon with z whose polygons are its faces.
import type { FlatGeometry, XY } from '../flat-geometry.js';
import type { Ruler } from '../ruler.js';
import { cross, difference, scale, squaredLength, sum } from './vector.js';
import type { Vector } from './vector.js';

/** A vertex without z is at 0. */
export const vectorAt = ({ xy, z }: FlatGeometry, vertex: number): Vector => [
  xy[2 * vertex],
  xy[2 * vertex + 1],
  z?.[vertex] || 0,
];

/** Turns points into offsets from `origin` in measuring units. Z is taken to be in those already. */
export function measuredFrom(origin: Vector, ruler: Ruler): (point: Vector) => Vector {
  const xScale = ruler.xScale(origin[1]);
  return (point) => [(point[0] - origin[0]) * xScale, (point[1] - origin[1]) * ruler.yScale, point[2] - origin[2]];
}

const longest = (vectors: readonly Vector[]): Vector =>
  vectors.reduce((most, other) => (squaredLength(other) > squaredLength(most) ? other : most));

/** The axis nearest to a ring's normal. The normal is that of a large triangle of its vertices, since a bowtie's area may be 0. */
export function viewingAxis(ring: readonly Vector[], ruler: Ruler): number {
  const offsets = ring.map(measuredFrom(ring[0], ruler));
  const reach = longest(offsets);
  const normal = longest(offsets.map((offset) => cross(reach, offset))).map(Math.abs);
  const scores = normal.some((value) => value > 0) ? normal : reach.map((value) => -Math.abs(value));
  return Math.max(0, scores.lastIndexOf(Math.max(...scores)));
}

/** The surface with each face in its own plane. One ordinate is dropped, so the others stay exact. */
export function flattenFaces(surface: FlatGeometry, ruler: Ruler): FlatGeometry {
  const { type, pathStarts, partStarts } = surface;
  const xy = new Float64Array(surface.xy.length);
  for (let face = 1; face < partStarts.length; face++) {
    const [from, to] = [pathStarts[partStarts[face - 1]], pathStarts[partStarts[face]]];
    const points: Vector[] = [];
    for (let vertex = from; vertex < to; vertex++) points.push(vectorAt(surface, vertex));
    const axis = from < to ? viewingAxis(points, ruler) : 0;
    points.forEach((point, i) => {
      xy[2 * (from + i)] = point[(axis + 1) % 3];
      xy[2 * (from + i) + 1] = point[(axis + 2) % 3];
    });
  }
  return { type, xy, z: undefined, m: undefined, pathStarts, partStarts };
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
  const fraction =
    Math.hypot(x - xy[2 * segment], y - xy[2 * segment + 1]) /
    Math.hypot(xy[2 * next] - xy[2 * segment], xy[2 * next + 1] - xy[2 * segment + 1]);
  const start = vectorAt(surface, segment);
  return sum(start, scale(difference(vectorAt(surface, next), start), fraction || 0));
}
