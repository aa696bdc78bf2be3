// Where to point for a fault in space. These are estimates in doubles, made after the verdict.
import { centreOf, normalOf } from './solids.js';
import { segmentMeetsTriangle } from './triangles.js';
import type { Triangle } from './triangles.js';
import { cross, difference, dot, scale, squaredLength, sum } from './vector.js';
import type { Vector } from './vector.js';

const interpolate = (p: Vector, q: Vector, fraction: number): Vector =>
  sum(p, scale(difference(q, p), Math.max(0, Math.min(1, fraction || 0))));

export function squaredDistanceToEdge(point: Vector, p: Vector, q: Vector): number {
  const edge = difference(q, p);
  return squaredLength(difference(point, interpolate(p, q, dot(difference(point, p), edge) / squaredLength(edge))));
}

/** A point at which two triangles meet, if possible not a corner that they share. */
export function meetingPlace(first: Triangle, second: Triangle): Vector {
  for (const [triangle, other] of [
    [first, second],
    [second, first],
  ]) {
    for (const [i, p] of triangle.entries()) {
      const q = triangle[(i + 1) % 3];
      if (!other.includes(p) && !other.includes(q) && segmentMeetsTriangle(p, q, other)) return entryOf(p, q, other);
    }
  }
  const shared = first.filter((corner) => second.includes(corner));
  return shared.length === 2 ? interpolate(shared[0], shared[1], 0.5) : centreOf(first);
}

function entryOf(p: Vector, q: Vector, triangle: Triangle): Vector {
  const normal = normalOf(triangle);
  const fractionAt = (across: Vector, on: Vector): number =>
    dot(across, difference(on, p)) / dot(across, difference(q, p));
  if (dot(normal, difference(q, p)) !== 0) return interpolate(p, q, fractionAt(normal, triangle[0]));
  // A segment in the triangle's plane enters it at the last edge that it crosses inwards.
  const fractions = triangle.map((corner, i) => {
    const inward = cross(normal, difference(triangle[(i + 1) % 3], corner));
    return dot(inward, difference(q, p)) > 0 ? fractionAt(inward, corner) : 0;
  });
  return interpolate(p, q, Math.max(...fractions));
}
