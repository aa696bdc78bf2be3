import { withRoom } from '../../util/buffers.js';
import { boxOf } from '../box.js';
import type { LineSet } from '../lines/line-set.js';

/** Boundaries and street grids take about a tenth of this. */
const BUDGET_PER_SEGMENT = 48;
const MAX_CELLS = 2 ** 29;

// The fields of an entry in a column's list. Entry 0 stands for none.
const NEXT = 0;
const SEGMENT = 1;
const MIN_X = 2;
const MAX_X = 3;
const MAX_Y = 4;
const ENTRY_SIZE = 5;

/**
 * Visits once each pair of segments whose boxes meet, and a few that nearly do. It takes them from the bottom up, and
 * tries each against those that are still open in its columns. Long diagonals or a crowd in one place would make that
 * quadratic, so it works to a budget, and returns false if that runs out.
 */
export function visitClosePairs(lines: LineSet, visit: (a: number, b: number) => void): boolean {
  const { segments, stride } = lines;
  const cells = Math.min(MAX_CELLS, 2 ** 53 / stride);
  const grid = toGrid(lines.xy, cells);
  const order = bottomUp(grid, segments, stride);
  const columns = new Columns(grid, columnShift(grid, segments, cells), cells, visit);
  const budget = 1000 + BUDGET_PER_SEGMENT * segments.length;
  let added = 0;
  while (added < order.length && columns.tries <= budget) columns.add(order[added++] & (stride - 1));
  return added === order.length;
}

/** For each column of the grid, a list of the segments that may reach up to the next one to be added. */
class Columns {
  tries = 0;
  private readonly heads: Int32Array;
  private entries = new Int32Array(1024);
  private used = ENTRY_SIZE;
  private free = 0;

  constructor(
    private readonly grid: Int32Array,
    /** A column is 2 to the power of this many cells wide. */
    private readonly shift: number,
    cells: number,
    private readonly visit: (a: number, b: number) => void,
  ) {
    this.heads = new Int32Array((cells >> shift) + 1);
  }

  add(segment: number): void {
    const { grid, shift, heads } = this;
    const at = 2 * segment;
    const minX = Math.min(grid[at], grid[at + 2]);
    const maxX = Math.max(grid[at], grid[at + 2]);
    const minY = Math.min(grid[at + 1], grid[at + 3]);
    for (let column = minX >> shift; column <= maxX >> shift; column++) {
      const own = this.allocate();
      const { entries } = this;
      let last = own;
      for (let entry = heads[column], next; entry !== 0; entry = next, this.tries++) {
        next = entries[entry + NEXT];
        if (entries[entry + MAX_Y] < minY) {
          entries[entry + NEXT] = this.free;
          this.free = entry;
          continue;
        }
        last = entries[last + NEXT] = entry;
        // Two that share several columns are tried in the first.
        const from = Math.max(minX, entries[entry + MIN_X]);
        if (from <= maxX && from <= entries[entry + MAX_X] && from >> shift === column)
          this.visit(entries[entry + SEGMENT], segment);
      }
      entries[last + NEXT] = 0;
      entries[own + SEGMENT] = segment;
      entries[own + MIN_X] = minX;
      entries[own + MAX_X] = maxX;
      entries[own + MAX_Y] = Math.max(grid[at + 1], grid[at + 3]);
      heads[column] = own;
    }
  }

  private allocate(): number {
    const entry = this.free || this.used;
    if (entry === this.free) this.free = this.entries[entry + NEXT];
    else this.entries = withRoom(this.entries, (this.used += ENTRY_SIZE));
    return entry;
  }
}

/** Each ordinate as a whole number under `cells`. Rounding never reverses two, so boxes that meet still do. */
function toGrid(xy: Float64Array, cells: number): Int32Array {
  const [minX, minY, maxX, maxY] = boxOf(xy);
  const xScale = (cells - 2) / Math.max(maxX - minX, 1e-290);
  const yScale = (cells - 2) / Math.max(maxY - minY, 1e-290);
  const grid = new Int32Array(xy.length);
  for (let i = 0; i < xy.length; i += 2) {
    grid[i] = (xy[i] - minX) * xScale;
    grid[i + 1] = (xy[i + 1] - minY) * yScale;
  }
  return grid;
}

function bottomUp(grid: Int32Array, segments: Int32Array, stride: number): Float64Array {
  const keys = new Float64Array(segments.length);
  for (let i = 0; i < keys.length; i++)
    keys[i] = Math.min(grid[2 * segments[i] + 1], grid[2 * segments[i] + 3]) * stride + segments[i];
  return keys.sort();
}

/** Columns at least as wide as the mean segment, so that a segment is in three at most on average. */
function columnShift(grid: Int32Array, segments: Int32Array, cells: number): number {
  let width = cells;
  for (let i = 0; i < segments.length; i++) width += Math.abs(grid[2 * segments[i] + 2] - grid[2 * segments[i]]);
  return 32 - Math.clz32(width / Math.max(1, segments.length));
}
