import type { Box } from './box.js';

export const isWithin = (box: Box, x: number, y: number): boolean =>
  box[0] >= -x && box[2] <= x && box[1] >= -y && box[3] <= y;

/** Further out than degrees get by being swapped or by running on past the antimeridian. */
export const looksProjected = (box: Box): boolean => !isWithin(box, 360, 180);
