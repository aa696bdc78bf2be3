import { scratchFor } from '../util/buffers.js';
import { comparePoints } from './predicates.js';

const FEW = 24;
/** Evenly spread keys are done in a level or two. Past this many, a comparison sort keeps the O(n log n) bound. */
const MAX_LEVELS = 6;

const NO_ROOM = new Int32Array(0);

/** Sorts points by x, then y. A bucket sort, several times as fast as `Array.prototype.sort` with a callback. */
export class PointSorter {
  private order = NO_ROOM;
  private spare = NO_ROOM;
  /** Bucket counts for each level. Filled at once, since V8 would compile the sort again when an empty list got its first array. */
  private readonly counts = new Array<typeof NO_ROOM>(MAX_LEVELS).fill(NO_ROOM);

  /** The indexes of the first `count` points, in order. The array is good until the next call. */
  sort(xy: Float64Array, count: number): Int32Array {
    this.order = scratchFor(this.order, count);
    this.spare = scratchFor(this.spare, count);
    for (let i = 0; i < count; i++) this.order[i] = i;
    this.sortRange(xy, 0, count, 0, 0);
    return this.order;
  }

  private sortRange(xy: Float64Array, from: number, to: number, axis: number, level: number): void {
    const { order, spare } = this;
    const size = to - from;
    if (size <= FEW) return insertionSort(xy, order, from, to);

    let min = Infinity;
    let max = -Infinity;
    for (let i = from; i < to; i++) {
      const key = xy[2 * order[i] + axis];
      if (key < min) min = key;
      if (key > max) max = key;
    }
    if (min === max) return axis === 0 ? this.sortRange(xy, from, to, 1, level) : undefined;
    const scale = (size - 1) / (max - min);
    if (level === MAX_LEVELS || !(scale > 0 && scale < Infinity)) {
      order.subarray(from, to).sort((a, b) => comparePoints(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1]));
      return;
    }

    // Rounding never reverses two keys, so the buckets are in exact order.
    const ends = (this.counts[level] = scratchFor(this.counts[level], size + 1));
    ends.fill(0, 0, size + 1);
    for (let i = from; i < to; i++) ends[(((xy[2 * order[i] + axis] - min) * scale) | 0) + 1]++;
    for (let bucket = 1; bucket <= size; bucket++) ends[bucket] += ends[bucket - 1];
    for (let i = from; i < to; i++) spare[from + ends[((xy[2 * order[i] + axis] - min) * scale) | 0]++] = order[i];
    order.set(spare.subarray(from, to), from);
    for (let bucket = 0, start = 0; bucket < size; start = ends[bucket++]) {
      if (ends[bucket] - start > 1) this.sortRange(xy, from + start, from + ends[bucket], axis, level + 1);
    }
  }
}

function insertionSort(xy: Float64Array, order: Int32Array, from: number, to: number): void {
  for (let i = from + 1; i < to; i++) {
    const point = order[i];
    const x = xy[2 * point];
    const y = xy[2 * point + 1];
    let j = i;
    for (; j > from; j--) {
      const other = order[j - 1];
      if (xy[2 * other] < x || (xy[2 * other] === x && xy[2 * other + 1] <= y)) break;
      order[j] = other;
    }
    order[j] = point;
  }
}
