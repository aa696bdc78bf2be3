import { orient2d, orient3d } from 'robust-predicates';
import { signOf, toFractions } from './rational.js';

// `robust-predicates` is exact unless a product overflows or underflows. No map comes near that, but damaged files
// do, and one wrong sign could derail a sweep. Results that may be affected are redone in integers.
const SURELY_NONZERO = 1e-200;

function isTame(value: number): boolean {
  const size = Math.abs(value);
  return size < 1e80 && (size > 1e-80 || size === 0);
}

function isSure(determinant: number): boolean {
  const size = Math.abs(determinant);
  return size > SURELY_NONZERO && size < Infinity;
}

/** Positive if c is left of the line from a to b (a counter-clockwise turn), negative if right, zero if on it. */
export function orient(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  const determinant = orient2d(ax, ay, cx, cy, bx, by);
  if (isSure(determinant)) return determinant;
  if (isTame(ax) && isTame(ay) && isTame(bx) && isTame(by) && isTame(cx) && isTame(cy)) return determinant;
  return integerTurn([ax, ay, bx, by, ax, ay, cx, cy]);
}

/** `orient` on three vertices of one coordinate array. */
export function orientAt(xy: Float64Array, a: number, b: number, c: number): number {
  return orient(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]);
}

/** Whether one of two segments is strictly to one side of the other's line. Segments that are not, and whose boxes meet, meet. */
export function areParted(xy: Float64Array, a: number, b: number): boolean {
  return isOnOneSide(xy, 2 * a, 2 * b) || isOnOneSide(xy, 2 * b, 2 * a);
}

function isOnOneSide(xy: Float64Array, line: number, edge: number): boolean {
  const start = orient(xy[line], xy[line + 1], xy[line + 2], xy[line + 3], xy[edge], xy[edge + 1]);
  const end = orient(xy[line], xy[line + 1], xy[line + 2], xy[line + 3], xy[edge + 2], xy[edge + 3]);
  return (start > 0 && end > 0) || (start < 0 && end < 0);
}

export function ordinatesAt(xy: Float64Array, a: number, b: number, c: number, d: number): number[] {
  return [xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1], xy[2 * d], xy[2 * d + 1]];
}

/** Positive if the direction from vertex c to d is a left turn from that of a to b, zero if they are parallel. */
export function turnAt(xy: Float64Array, a: number, b: number, c: number, d: number): number {
  const ordinates = ordinatesAt(xy, a, b, c, d);
  if (!ordinates.every(isTame)) return integerTurn(ordinates);
  const [ax, ay, bx, by, cx, cy, dx, dy] = ordinates;
  // With the second segment lifted by 1, the volume between the two is their cross product.
  return orient3d(ax, ay, 0, bx, by, 0, cx, cy, 1, dx, dy, 1);
}

function integerTurn(ordinates: readonly number[]): number {
  const [ax, ay, bx, by, cx, cy, dx, dy] = toFractions(ordinates).numerators;
  return signOf((bx - ax) * (dy - cy) - (by - ay) * (dx - cx));
}

/** Orders points by x, then y. This is the order of every sweep, which is why vertical segments are no special case. */
export function comparePoints(ax: number, ay: number, bx: number, by: number): number {
  return ax < bx ? -1 : ax > bx ? 1 : ay < by ? -1 : ay > by ? 1 : 0;
}

export function compareAt(xy: Float64Array, a: number, b: number): number {
  return comparePoints(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1]);
}

export function equalAt(xy: Float64Array, a: number, b: number): boolean {
  return xy[2 * a] === xy[2 * b] && xy[2 * a + 1] === xy[2 * b + 1];
}

/** Whether a vertex is on the segment that starts at another, ends included. */
export function liesOnSegment(xy: Float64Array, vertex: number, segment: number): boolean {
  return (
    compareAt(xy, segment, vertex) * compareAt(xy, segment + 1, vertex) <= 0 &&
    orientAt(xy, segment, segment + 1, vertex) === 0
  );
}
