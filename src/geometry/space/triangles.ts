// Exact tests between closed segments and triangles in space. Touching counts as meeting.
import { areOnSameSide, openAxis, sideOfPlane, turnSeenAlong } from './predicates.js';
import type { Vector } from './vector.js';

export type Triangle = readonly [Vector, Vector, Vector];

function segmentsMeetSeenAlong(axis: number, p: Vector, q: Vector, r: Vector, s: Vector): boolean {
  return (
    turnSeenAlong(axis, p, q, r) * turnSeenAlong(axis, p, q, s) <= 0 &&
    turnSeenAlong(axis, r, s, p) * turnSeenAlong(axis, r, s, q) <= 0
  );
}

export function segmentsMeet(p: Vector, q: Vector, r: Vector, s: Vector): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (
      Math.max(p[axis], q[axis]) < Math.min(r[axis], s[axis]) ||
      Math.max(r[axis], s[axis]) < Math.min(p[axis], q[axis])
    )
      return false;
  }
  // Segments in one plane meet if they do so in all three projections, since at least one keeps that plane's shape.
  return sideOfPlane(p, q, r, s) === 0 && [0, 1, 2].every((axis) => segmentsMeetSeenAlong(axis, p, q, r, s));
}

const areNotOpposed = (a: number, b: number, c: number): boolean => Math.min(a, b, c) >= 0 || Math.max(a, b, c) <= 0;

/** Either may be degenerate. */
export function segmentMeetsTriangle(p: Vector, q: Vector, triangle: Triangle): boolean {
  const [a, b, c] = triangle;
  const from = sideOfPlane(a, b, c, p);
  const to = sideOfPlane(a, b, c, q);
  if (from * to > 0) return false;
  if (from !== to) return areNotOpposed(sideOfPlane(p, q, a, b), sideOfPlane(p, q, b, c), sideOfPlane(p, q, c, a));

  const axis = openAxis(a, b, c);
  if (axis < 0) return segmentsMeet(p, q, a, b) || segmentsMeet(p, q, b, c);
  return !isSeparatedInPlane(axis, p, q, triangle, false);
}

/**
 * Whether, in one plane, the line of the segment or of an edge separates a segment from a triangle. With `mayTouch`, the
 * two may touch that line.
 */
export function isSeparatedInPlane(
  axis: number,
  p: Vector,
  q: Vector,
  [a, b, c]: Triangle,
  mayTouch: boolean,
): boolean {
  const inward = turnSeenAlong(axis, a, b, c);
  const limit = mayTouch ? 1 : 0;
  const isBeyond = (u: Vector, v: Vector): boolean =>
    inward * turnSeenAlong(axis, u, v, p) < limit && inward * turnSeenAlong(axis, u, v, q) < limit;
  if (isBeyond(a, b) || isBeyond(b, c) || isBeyond(c, a)) return true;
  const sides = [turnSeenAlong(axis, p, q, a), turnSeenAlong(axis, p, q, b), turnSeenAlong(axis, p, q, c)];
  return Math.max(...sides) < limit || -Math.min(...sides) < limit;
}

function isOnOneSide([a, b, c]: Triangle, other: Triangle): boolean {
  return (
    Math.abs(sideOfPlane(a, b, c, other[0]) + sideOfPlane(a, b, c, other[1]) + sideOfPlane(a, b, c, other[2])) === 3
  );
}

const hasEdgeThrough = ([a, b, c]: Triangle, other: Triangle): boolean =>
  segmentMeetsTriangle(a, b, other) || segmentMeetsTriangle(b, c, other) || segmentMeetsTriangle(c, a, other);

export function trianglesMeet(first: Triangle, second: Triangle): boolean {
  return (
    !isOnOneSide(first, second) &&
    !isOnOneSide(second, first) &&
    (hasEdgeThrough(first, second) || hasEdgeThrough(second, first))
  );
}

/** Whether two triangles, neither degenerate, meet other than in the corners that are the very same objects. */
export function meetBeyondShared(first: Triangle, second: Triangle): boolean {
  let shared = 0;
  let sum = 0;
  let otherSum = 0;
  for (let i = 0; i < 3; i++) {
    const j = first[i] === second[0] ? 0 : first[i] === second[1] ? 1 : first[i] === second[2] ? 2 : -1;
    if (j < 0) continue;
    shared++;
    sum += i;
    otherSum += j;
  }
  if (shared === 0 || shared === 3) return shared === 3 || trianglesMeet(first, second);
  if (shared === 1) {
    // If they share more than the corner, the opposite edge of one of them meets the other.
    return (
      segmentMeetsTriangle(first[(sum + 1) % 3], first[(sum + 2) % 3], second) ||
      segmentMeetsTriangle(second[(otherSum + 1) % 3], second[(otherSum + 2) % 3], first)
    );
  }
  const [p, q, apex, other] = [first[(4 - sum) % 3], first[(5 - sum) % 3], first[3 - sum], second[3 - otherSum]];
  return sideOfPlane(p, q, apex, other) === 0 && areOnSameSide(p, q, apex, other);
}

/** The triangle from the corner that is alone on its side of a plane, and that side; undefined unless the plane cuts it. */
function fromLoneCorner(triangle: Triangle, [a, b, c]: Triangle): [Triangle, number] | undefined {
  const sides = triangle.map((corner) => sideOfPlane(a, b, c, corner));
  if (!sides.includes(1) || !sides.includes(-1)) return undefined;
  const lone = sides.findIndex((side) => side !== 0 && sides.indexOf(side) === sides.lastIndexOf(side));
  return [[triangle[lone], triangle[(lone + 1) % 3], triangle[(lone + 2) % 3]], sides[lone]];
}

/** Whether two triangles pass through each other's interiors. Each cuts an interval from the line where their planes meet. */
export function trianglesCross(first: Triangle, second: Triangle): boolean {
  const turned = fromLoneCorner(first, second);
  const other = turned && fromLoneCorner(second, first);
  if (!turned || !other) return false;
  const [[[a, b, c], side], [[p, q, r], otherSide]] = [turned, other];
  const [u, v] = otherSide > 0 ? [b, c] : [c, b];
  const [s, t] = side > 0 ? [q, r] : [r, q];
  return sideOfPlane(a, u, p, s) < 0 && sideOfPlane(a, v, p, t) > 0;
}
