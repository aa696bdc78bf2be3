import { signOf, toFractions } from './rational.js';

/** The exact sign of a ring's area: 1 if it runs counter-clockwise, -1 if clockwise. An open ring counts as closed. */
export function areaSign(xy: Float64Array, from: number, to: number): number {
  const x0 = xy[2 * from];
  const y0 = xy[2 * from + 1];
  let sum = 0;
  let size = 0;
  for (let i = 2 * from + 2; i < 2 * to - 2; i += 2) {
    const left = (xy[i] - x0) * (xy[i + 3] - y0);
    const right = (xy[i + 1] - y0) * (xy[i + 2] - x0);
    sum += left - right;
    size += Math.abs(left) + Math.abs(right);
  }
  const roundingBound = size * (to - from + 8) * Number.EPSILON + 1e-290;
  if (Math.abs(sum) > roundingBound) return sum > 0 ? 1 : -1;
  const ordinates: number[] = [];
  for (let i = 2 * from; i < 2 * to; i++) ordinates.push(xy[i]);
  return integerAreaSign(ordinates);
}

function integerAreaSign(ordinates: readonly number[]): number {
  const { numerators: xy } = toFractions(ordinates);
  let sum = 0n;
  for (let i = 0, j = xy.length - 2; i < xy.length; j = i, i += 2) sum += xy[j] * xy[i + 1] - xy[j + 1] * xy[i];
  return signOf(sum);
}
