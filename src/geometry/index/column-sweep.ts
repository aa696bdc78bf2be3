import { scratchFor, withRoom } from '../../util/buffers.js';

// The fields of an entry in a column's list. Entry 0 stands for none.
const NEXT = 0;
const ITEM = 1;
const MIN_X = 2;
const MAX_X = 3;
const MAX_Y = 4;
const ENTRY_SIZE = 5;

/**
 * Finds all pairs of boxes that meet in one pass, without building a tree. Boxes are added from the bottom up, and each
 * is compared with those in its columns that reach up to it. Long diagonals or a crowd in one place make that
 * quadratic, so callers count the steps and fall back on the exact sweep.
 */
export class ColumnSweep {
  /** The first entry of each column's list, which is in the order of adding. */
  private heads = new Int32Array(0);
  private entries = new Float64Array(16 * ENTRY_SIZE);
  private used = ENTRY_SIZE;
  /** The first of a list of entries that can be used again. */
  private free = 0;
  private left = 0;
  private scale = 0;

  constructor(private readonly visit: (earlier: number, later: number) => void) {}

  /** Starts afresh, for boxes that lie between `left` and `right`. */
  reset(left: number, right: number, columnCount: number): this {
    const scale = (columnCount - 1) / (right - left);
    // One column serves where the width is zero or overflows.
    const isUsable = scale > 0 && scale < Infinity;
    this.left = isUsable ? left : 0;
    this.scale = isUsable ? scale : 0;
    this.heads = scratchFor(this.heads, columnCount).fill(0, 0, columnCount);
    this.used = ENTRY_SIZE;
    this.free = 0;
    return this;
  }

  /**
   * Visits each earlier item whose box meets this one, once, and returns the steps taken. `minY` must not be less than
   * in the last call. Boxes that hold this one are visited in the order in which they were added.
   */
  add(item: number, minX: number, minY: number, maxX: number, maxY: number): number {
    const { heads } = this;
    const first = this.columnOf(minX);
    let steps = 0;
    for (let column = first, last = this.columnOf(maxX); column <= last; column++, steps++) {
      const own = this.allocate();
      const { entries } = this;
      // Entry 0 stands in for the head while the list is rebuilt without the boxes that lie below.
      let tail = 0;
      for (let entry = heads[column], next; entry !== 0; entry = next, steps++) {
        next = entries[entry + NEXT] | 0;
        if (entries[entry + MAX_Y] < minY) {
          entries[entry + NEXT] = this.free;
          this.free = entry;
          continue;
        }
        entries[tail + NEXT] = entry;
        tail = entry;
        if (entries[entry + MIN_X] > maxX || entries[entry + MAX_X] < minX) continue;
        // A pair that shares several columns is visited in the first of them.
        if (column === first || this.columnOf(entries[entry + MIN_X]) === column)
          this.visit(entries[entry + ITEM] | 0, item);
      }
      entries[tail + NEXT] = own;
      entries[own + NEXT] = 0;
      entries[own + ITEM] = item;
      entries[own + MIN_X] = minX;
      entries[own + MAX_X] = maxX;
      entries[own + MAX_Y] = maxY;
      heads[column] = entries[NEXT];
    }
    return steps;
  }

  private columnOf(x: number): number {
    return ((x - this.left) * this.scale) | 0;
  }

  private allocate(): number {
    const entry = this.free || this.used;
    if (entry === this.free) this.free = this.entries[entry + NEXT] | 0;
    else this.entries = withRoom(this.entries, (this.used += ENTRY_SIZE));
    return entry;
  }
}
