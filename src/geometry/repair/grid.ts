import { boxOf } from '../box.js';
import type { XY } from '../flat-geometry.js';

/** Whole numbers up to this leave doubles room to tell the halves of a cell apart. */
const MAX_CELLS = 2 ** 48;
/** A shape should be at least this many cells across, so that rounding is small beside it. */
const MIN_CELLS_ACROSS = 1e4;
const MAX_EXTRA_DECIMALS = 2;
const MAX_DECIMALS = 22;

/** The points that can be written with some number of decimals. */
export class Grid {
  readonly scale: number;

  /** Without `isExact`, the data has more digits than the grid, so points are rounded to it only where they must be. */
  constructor(
    decimals: number,
    readonly isExact: boolean,
  ) {
    this.scale = Number(`1e${decimals}`);
  }

  /** The nearest point of the grid. Each cell has its lower and left edges, as `Math.round` has it. */
  centre([x, y]: XY): XY {
    return [Math.round(x * this.scale) / this.scale + 0, Math.round(y * this.scale) / this.scale + 0];
  }

  /** A new point as it is written. */
  rounded(point: XY): XY {
    return this.isExact ? this.centre(point) : point;
  }

  /** An ordinate in cells, which is a whole number if it is on the grid. */
  scaled(ordinate: number): number {
    const cell = Math.round(ordinate * this.scale);
    return cell / this.scale === ordinate ? cell : ordinate * this.scale;
  }
}

/**
 * The grids to try for new points of a geometry, the first with about as many decimals as it and its file have.
 * None has more than `maxDecimals`, unless the geometry already does.
 */
export function gridsFor(xy: Float64Array, fileDecimals: number, maxDecimals = Infinity): Grid[] {
  const box = boxOf(xy);
  const finest = Math.min(MAX_DECIMALS, Math.floor(Math.log10(MAX_CELLS / Math.max(...box.map(Math.abs)))));
  let decimals = Math.min(fileDecimals, maxDecimals);
  for (let i = 0, scale = 10 ** decimals; i < xy.length && decimals <= finest;) {
    if (Math.round(xy[i] * scale) / scale === xy[i]) i++;
    else scale = Number(`1e${++decimals}`);
  }
  const limit = decimals <= maxDecimals && maxDecimals <= finest ? maxDecimals : undefined;
  if (decimals > maxDecimals) decimals = Math.max(decimals, fileDecimals);
  const cellsAcross = Math.max(box[2] - box[0], box[3] - box[1]) * 10 ** decimals;
  decimals += Math.max(0, Math.min(MAX_EXTRA_DECIMALS, Math.ceil(Math.log10(MIN_CELLS_ACROSS / cellsAcross))));
  decimals = Math.min(decimals, limit ?? Infinity);
  const exact = [0, 1, 2, 3]
    .filter((more) => decimals + more <= (limit ?? finest))
    .map((more) => new Grid(decimals + more, true));
  return limit === undefined ? [...exact, ...[0, 1, 2].map((fewer) => new Grid(finest - fewer, false))] : exact;
}
