import { boxHolds, EMPTY_BOX, joinBoxes } from '../../geometry/box.js';
import type { BoxChange, Fix, GeometryFix } from '../fix.js';
import { asWritten } from './json-fg.js';

/**
 * A `bbox` that is as true after a change as it was before: a side that was tight stays so, and one that no longer holds
 * the geometry moves out. Undefined if it stays as it is.
 */
export function changedBbox(bbox: unknown, [before, after]: BoxChange): number[] | undefined {
  if (!Array.isArray(bbox) || bbox.length < 4 || bbox.length % 2 === 1 || !bbox.every(Number.isFinite))
    return undefined;
  const changed = [...(bbox as number[])];
  const upper = bbox.length / 2;
  // One that spans the antimeridian holds a shape that is cut there as well as it did before.
  for (const axis of changed[0] > changed[upper] ? [1] : [0, 1]) {
    if (changed[axis] === before[axis] || after[axis] < Math.min(before[axis], changed[axis]))
      changed[axis] = after[axis];
    const [high, side] = [upper + axis, 2 + axis];
    if (changed[high] === before[side] || after[side] > Math.max(before[side], changed[high]))
      changed[high] = after[side];
  }
  return changed.some((value, i) => value !== bbox[i]) ? changed : undefined;
}

/** What some fixes do to the box of their collection. Its other features are not at hand, so it can only grow. */
export const collectionChange = (fixes: readonly GeometryFix[]): BoxChange => [
  [Number.MAX_VALUE, Number.MAX_VALUE, -Number.MAX_VALUE, -Number.MAX_VALUE],
  // The box is in WGS 84, whatever a place is in.
  fixes
    .filter(({ pointer }) => !pointer.startsWith('/place'))
    .reduce(
      (
        all,
        {
          boxes: {
            feature: [before, after],
          },
        },
      ) => (boxHolds(before, after) ? all : joinBoxes(all, after)),
      EMPTY_BOX,
    ),
];

/** The boxes that a feature's fixes change, by their pointers from the feature. */
export function boxChanges(fixes: readonly Fix[]): Map<string, BoxChange> {
  const changes = new Map<string, BoxChange>();
  for (const { pointer, boxes } of fixes.filter((fix) => fix.altersShape).map(asWritten)) {
    // The feature, and any collections between it and the geometry.
    for (const { index } of pointer.matchAll(/\/geometr/g))
      changes.set(`${pointer.slice(0, index)}/bbox`, boxes.feature);
    changes.set(`${pointer}/bbox`, boxes.geometry);
  }
  return changes;
}
