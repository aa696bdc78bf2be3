import { compareAt, equalAt, orientAt } from '../predicates.js';

const MAX_CORNERS = 20;

/**
 * A fast path for parcels and buildings, where setting up a sweep costs more than trying a few pairs of edges.
 * Returns the winding of a small closed ring that is plainly simple, and 0 for any other, which is then swept.
 */
export function smallRingWinding(xy: Float64Array): number {
  const corners = xy.length / 2 - 1;
  if (corners < 3 || corners > MAX_CORNERS || !equalAt(xy, 0, corners)) return 0;
  // A repeat or a fold makes two edges meet that are not neighbours; in a triangle it leaves no turn.
  for (let a = 2; a < corners; a++) {
    for (let b = a === corners - 1 ? 1 : 0; b < a - 1; b++) if (!areApart(xy, a, b)) return 0;
  }
  let leftmost = 0;
  for (let vertex = 1; vertex < corners; vertex++) if (compareAt(xy, vertex, leftmost) < 0) leftmost = vertex;
  return Math.sign(orientAt(xy, (leftmost || corners) - 1, leftmost, leftmost + 1));
}

function areApart(xy: Float64Array, a: number, b: number): boolean {
  return (
    areApartOnAxis(xy, 2 * a, 2 * b) ||
    areApartOnAxis(xy, 2 * a + 1, 2 * b + 1) ||
    isOnOneSide(xy, a, b) ||
    isOnOneSide(xy, b, a)
  );
}

function areApartOnAxis(xy: Float64Array, a: number, b: number): boolean {
  return (
    Math.max(xy[a], xy[a + 2]) < Math.min(xy[b], xy[b + 2]) || Math.max(xy[b], xy[b + 2]) < Math.min(xy[a], xy[a + 2])
  );
}

function isOnOneSide(xy: Float64Array, line: number, edge: number): boolean {
  return Math.sign(orientAt(xy, line, line + 1, edge)) * Math.sign(orientAt(xy, line, line + 1, edge + 1)) > 0;
}
