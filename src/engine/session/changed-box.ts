import { boxOf, EMPTY_BOX, joinBoxes } from '../../geometry/box.js';
import type { Box } from '../../geometry/box.js';
import type { Feature } from '../run/nodes.js';

/** A box around the edges in which two versions of a feature differ, and so around all that one covers alone. */
export function changedBox(before: Feature | undefined, after: Feature | undefined): Box {
  const whole = joinBoxes(before?.box ?? EMPTY_BOX, after?.box ?? EMPTY_BOX);
  if (before?.geometries.length !== 1 || after?.geometries.length !== 1) return whole;
  const [a, b] = [before.geometries[0], after.geometries[0]];
  if (a.type !== b.type || a.pathStarts.length !== b.pathStarts.length) return whole;

  let box = EMPTY_BOX;
  for (let path = 1; path < a.pathStarts.length; path++) {
    const [old, fresh] = [a, b].map(({ xy, pathStarts }) =>
      xy.subarray(2 * pathStarts[path - 1], 2 * pathStarts[path]),
    );
    for (const [from, fromEnd] of differingRuns(old, fresh)) {
      for (const xy of [old, fresh])
        box = joinBoxes(box, boxOf(xy, Math.max(0, from - 1), xy.length / 2 - Math.max(0, fromEnd - 1)));
    }
  }
  // If no vertex moved, the properties changed, and they belong to all of it.
  return box === EMPTY_BOX ? whole : box;
}

/** Each run as how many vertices come before it and how many after. */
function differingRuns(a: Float64Array, b: Float64Array): [number, number][] {
  const count = Math.min(a.length, b.length) / 2;
  const differs = (i: number, j: number): boolean => a[2 * i] !== b[2 * j] || a[2 * i + 1] !== b[2 * j + 1];
  if (a.length === b.length) {
    const runs: [number, number][] = [];
    for (let i = 0; i < count; i++) {
      const from = i;
      while (i < count && differs(i, i)) i++;
      if (i > from) runs.push([from, count - i]);
    }
    return runs;
  }
  let [head, tail] = [0, 0];
  while (head < count && !differs(head, head)) head++;
  while (head + tail < count && !differs(a.length / 2 - 1 - tail, b.length / 2 - 1 - tail)) tail++;
  return [[head, tail]];
}
