import { scratchFor, withRoom } from '../../util/buffers.js';

// An entry in a column's list has whole numbers in `links`, and its box at the same offset in `bounds`. Entry 0 stands
// for none.
const NEXT = 0;
const ITEM = 1;
const FIRST_COLUMN = 2;
const MIN_X = 0;
const MAX_X = 1;
const MAX_Y = 2;
const ENTRY_SIZE = 3;

/**
 * Finds all pairs of boxes that meet in one pass, without building a tree. Boxes are added from the bottom up, and each
 * is compared with those in its columns that reach up to it. Long diagonals or a crowd in one place make that
 * quadratic, so callers count the steps and fall back on the exact sweep.
 */
export class ColumnSweep {
  /** The first entry of each column's list, which is in the order of adding. */
  private heads = new Int32Array(0);
  private links = new Int32Array(256 * ENTRY_SIZE);
  private bounds = new Float64Array(256 * ENTRY_SIZE);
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
      const added = this.allocate();
      const { links, bounds } = this;
      // Entry 0 stands in for the head while the list is rebuilt without the boxes that lie below.
      let tail = 0;
      for (let entry = heads[column], next; entry !== 0; entry = next, steps++) {
        next = links[entry + NEXT];
        if (bounds[entry + MAX_Y] < minY) {
          links[entry + NEXT] = this.free;
          this.free = entry;
          continue;
        }
        links[tail + NEXT] = entry;
        tail = entry;
        if (bounds[entry + MIN_X] > maxX || bounds[entry + MAX_X] < minX) continue;
        // A pair that shares several columns is visited in the first of them.
        if (column === first || links[entry + FIRST_COLUMN] === column) this.visit(links[entry + ITEM], item);
      }
      links[tail + NEXT] = added;
      links[added + NEXT] = 0;
      links[added + ITEM] = item;
      links[added + FIRST_COLUMN] = first;
      bounds[added + MIN_X] = minX;
      bounds[added + MAX_X] = maxX;
      bounds[added + MAX_Y] = maxY;
      heads[column] = links[NEXT];
    }
    return steps;
  }

  private columnOf(x: number): number {
    return ((x - this.left) * this.scale) | 0;
  }

  private allocate(): number {
    const entry = this.free;
    if (entry !== 0) {
      this.free = this.links[entry + NEXT];
      return entry;
    }
    this.used += ENTRY_SIZE;
    this.links = withRoom(this.links, this.used);
    this.bounds = withRoom(this.bounds, this.used);
    return this.used - ENTRY_SIZE;
  }
}
