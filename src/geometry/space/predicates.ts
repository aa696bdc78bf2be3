import { orient3d } from 'robust-predicates';
import { orient } from '../predicates.js';
import { signOf, toFractions } from '../rational.js';
import type { Vector } from './vector.js';

/** Beyond this, a product of three differences could overflow or underflow. */
const isInSafeRange = (value: number): boolean => value === 0 || (Math.abs(value) > 1e-60 && Math.abs(value) < 1e60);

/** 1 if d is on the side from which a, b and c run counter-clockwise, -1 if on the other, 0 if in their plane. */
export function sideOfPlane(a: Vector, b: Vector, c: Vector, d: Vector): number {
  const volume = orient3d(a[0], a[1], a[2], c[0], c[1], c[2], b[0], b[1], b[2], d[0], d[1], d[2]);
  if (Math.abs(volume) > 1e-150 && Math.abs(volume) < Infinity) return volume > 0 ? 1 : -1;
  if (a.every(isInSafeRange) && b.every(isInSafeRange) && c.every(isInSafeRange) && d.every(isInSafeRange))
    return volume > 0 ? 1 : volume < 0 ? -1 : 0;
  const { numerators } = toFractions([...a, ...b, ...c, ...d]);
  const [ux, uy, uz, vx, vy, vz, wx, wy, wz] = numerators.slice(3).map((value, i) => value - numerators[i % 3]);
  return signOf((uy * vz - uz * vy) * wx + (uz * vx - ux * vz) * wy + (ux * vy - uy * vx) * wz);
}

/** 1, -1 or 0 as a, b and c run counter-clockwise, clockwise or straight when seen along an axis. */
export function turnSeenAlong(axis: number, a: Vector, b: Vector, c: Vector): number {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  return Math.sign(orient(a[u], a[v], b[u], b[v], c[u], c[v]));
}

/** An axis along which the triangle is seen with some area; -1 if it has none. */
export function openAxis(a: Vector, b: Vector, c: Vector): number {
  for (let axis = 2; axis >= 0; axis--) if (turnSeenAlong(axis, a, b, c) !== 0) return axis;
  return -1;
}

/** Whether two points in one plane with the line from p to q, and neither on it, are on the same side of it. */
export function areOnSameSide(p: Vector, q: Vector, a: Vector, b: Vector): boolean {
  const axis = openAxis(p, q, a);
  return turnSeenAlong(axis, p, q, a) === turnSeenAlong(axis, p, q, b);
}

export const isSameVector = (a: Vector, b: Vector): boolean => a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
