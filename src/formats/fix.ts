import type { FeatureRef } from './source.js';

/** The changes to a line or ring that cannot alter its shape. */
export const FIXES = ['drop-repeats', 'close', 'reverse'] as const;
export type FixName = (typeof FIXES)[number];

export interface PathFix {
  readonly ref: FeatureRef;
  /** From the feature to the path's array of positions. */
  readonly pointer: string;
  readonly name: FixName;
}

type Position = readonly number[];

const isSame = (a: Position, b: Position): boolean =>
  a.length === b.length && a.every((ordinate, i) => ordinate === b[i]);

/** Which of a path's positions it has after some fixes, in order; undefined if they change nothing. */
export function fixedOrder(positions: readonly Position[], fixes: readonly PathFix[]): number[] | undefined {
  const has = (wanted: FixName): boolean => fixes.some(({ name }) => name === wanted);
  let order = [...positions.keys()];
  if (order.length < 2) return undefined;
  if (has('drop-repeats')) {
    const distinct = order.filter((i) => i === 0 || !isSame(positions[i], positions[i - 1]));
    if (distinct.length > 1) order = distinct;
  }
  if (has('close') && !isSame(positions[0], positions[positions.length - 1])) order.push(0);
  if (has('reverse')) order.reverse();
  return order.length === positions.length && order.every((index, i) => index === i) ? undefined : order;
}
