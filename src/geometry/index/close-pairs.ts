// Feeds segments to a column sweep.
import { boxOf } from '../box.js';
import type { XY } from '../flat-geometry.js';
import { ColumnSweep } from './column-sweep.js';

/** Boundaries and street grids take about a tenth of this. */
const BUDGET_PER_SEGMENT = 50;
const MAX_CELLS = 2 ** 29;

/**
 * Visits once each pair of segments whose boxes meet, and a few that nearly do. A segment goes by its first vertex.
 * With a `margin` in x and y, boxes that far apart count as meeting. Returns false if it ran out of budget before it had visited them all.
 */
export function visitClosePairs(
  { xy, segments }: { readonly xy: Float64Array; readonly segments: Int32Array },
  visit: (a: number, b: number) => void,
  margin: XY = [0, 0],
): boolean {
  const stride = 2 ** (32 - Math.clz32(xy.length / 2));
  const cells = Math.min(MAX_CELLS, 2 ** 53 / stride);
  const { grid, pad } = toGrid(xy, margin, cells);
  const order = bottomUp(grid, segments, stride);
  const sweep = new ColumnSweep(visit).reset(0, cells, columnCount(grid, pad, segments, cells));
  let budget = 1000 + BUDGET_PER_SEGMENT * segments.length;
  let added = 0;
  while (added < order.length && budget >= 0) budget -= addSegment(sweep, grid, pad, order[added++] & (stride - 1));
  return added === order.length;
}

function addSegment(sweep: ColumnSweep, grid: Int32Array, pad: XY, segment: number): number {
  const ax = grid[2 * segment];
  const ay = grid[2 * segment + 1];
  const bx = grid[2 * segment + 2];
  const by = grid[2 * segment + 3];
  return sweep.add(segment, Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx) + pad[0], Math.max(ay, by) + pad[1]);
}

/**
 * Each ordinate as a whole number, and the margin as a `pad` that leaves them under `cells`. Rounding never reverses
 * two ordinates, so boxes that meet still do.
 */
function toGrid(xy: Float64Array, margin: XY, cells: number): { grid: Int32Array; pad: XY } {
  const [minX, minY, maxX, maxY] = boxOf(xy);
  const xScale = (cells - 4) / Math.max(maxX - minX + margin[0], 1e-290);
  const yScale = (cells - 4) / Math.max(maxY - minY + margin[1], 1e-290);
  const grid = new Int32Array(xy.length);
  for (let i = 0; i < xy.length; i += 2) {
    grid[i] = (xy[i] - minX) * xScale;
    grid[i + 1] = (xy[i + 1] - minY) * yScale;
  }
  const padOf = (size: number, scale: number): number => (size > 0 ? ((size * scale) | 0) + 2 : 0);
  return { grid, pad: [padOf(margin[0], xScale), padOf(margin[1], yScale)] };
}

/** Puts each segment's lowest y and its number into one key, since the built-in sort is fastest on plain numbers. */
function bottomUp(grid: Int32Array, segments: Int32Array, stride: number): Float64Array {
  const keys = new Float64Array(segments.length);
  for (let i = 0; i < keys.length; i++)
    keys[i] = Math.min(grid[2 * segments[i] + 1], grid[2 * segments[i] + 3]) * stride + segments[i];
  return keys.sort();
}

/** Columns are twice as wide as the mean segment, so that most segments lie in one or two. */
function columnCount(grid: Int32Array, pad: XY, segments: Int32Array, cells: number): number {
  let width = cells + pad[0] * segments.length;
  for (let i = 0; i < segments.length; i++) width += Math.abs(grid[2 * segments[i] + 2] - grid[2 * segments[i]]);
  return 1 + Math.floor((cells * segments.length) / (2 * width));
}
