import { boxOf } from './box.js';
import type { Box } from './box.js';

export const isWithin = (box: Box, x: number, y: number): boolean =>
  box[0] >= -x && box[2] <= x && box[1] >= -y && box[3] <= y;

/** Whether coordinates are too large to be degrees, even swapped or continued past the antimeridian. */
export const looksProjected = (box: Box): boolean => !isWithin(box, 360, 180);

/** In degrees, about 20 m. Reprojection leaves a pole's latitude a little off, and some writers stop at 89.9999. */
const POLE_ROUNDING = 2e-4;

const isAtPole = (y: number): boolean => Math.abs(Math.abs(y) - 90) <= POLE_ROUNDING;

/** Whether a segment goes the long way round. One from -180 to 180, or along a pole, is taken as deliberate. */
export const isJump = (ax: number, ay: number, bx: number, by: number): boolean =>
  Math.abs(bx - ax) > 180 && !(Math.abs(ax) === 180 && bx === -ax) && !(isAtPole(ay) && isAtPole(by) && ay * by > 0);

export function jumpsAntimeridian(xy: Float64Array): boolean {
  for (let i = 2; i < xy.length; i += 2)
    if (isJump(xy[i - 2], xy[i - 1], xy[i], xy[i + 1])) return isWithin(boxOf(xy), 180, 90);
  return false;
}
