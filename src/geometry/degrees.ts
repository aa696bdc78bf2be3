import { boxOf } from './box.js';
import type { Box } from './box.js';

export const isWithin = (box: Box, x: number, y: number): boolean =>
  box[0] >= -x && box[2] <= x && box[1] >= -y && box[3] <= y;

/** Whether coordinates are too large to be degrees, even swapped or continued past the antimeridian. */
export const looksProjected = (box: Box): boolean => !isWithin(box, 360, 180);

/** Whether a segment between two longitudes goes the long way round. One from -180 to 180 is taken as deliberate. */
export const isJump = (from: number, to: number): boolean =>
  Math.abs(to - from) > 180 && !(Math.abs(from) === 180 && to === -from);

export function jumpsAntimeridian(xy: Float64Array): boolean {
  for (let i = 2; i < xy.length; i += 2) if (isJump(xy[i - 2], xy[i])) return isWithin(boxOf(xy), 180, 90);
  return false;
}
