import { checkHeap } from './heap.js';

/** The value under `key`, made and stored first if there is none. */
export function ensure<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  checkHeap();
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) ensure(groups, keyOf(value), () => []).push(value);
  return groups;
}

/** The index of the first element that passes `test`, which all later ones must pass too; else the length. */
export function firstWhere(length: number, test: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The `i` for which `item` is from `starts[i]` up to `starts[i + 1]`: a vertex's path, or a path's part. */
export const rangeHolding = (starts: readonly number[], item: number): number =>
  firstWhere(starts.length - 1, (i) => starts[i + 1] > item);

/** Cuts a list before each index that passes `startsRun`, and visits the pieces in turn. */
export function forEachRun(
  length: number,
  startsRun: (index: number) => boolean,
  visit: (start: number, end: number) => void,
): void {
  for (let start = 0, end = 1; end <= length; end++) {
    if (end < length && !startsRun(end)) continue;
    checkHeap(end - start);
    visit(start, end);
    start = end;
  }
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
