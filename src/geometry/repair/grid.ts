import { boxOf } from '../box.js';
import type { XY } from '../flat-geometry.js';

/** Whole numbers up to this leave doubles room to tell the halves of a cell apart. */
const MAX_CELLS = 2 ** 48;
/** A shape should be at least this many cells across, so that rounding is small beside it. */
const MIN_CELLS_ACROSS = 1e4;
const MAX_EXTRA_DECIMALS = 2;
const MAX_DECIMALS = 22;
const FEW_ORDINATES = 0.01;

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
  const moreDecimals = (decimals: number): number => {
    const cellsAcross = Math.max(box[2] - box[0], box[3] - box[1]) * 10 ** decimals;
    return Math.max(0, Math.min(MAX_EXTRA_DECIMALS, Math.ceil(Math.log10(MIN_CELLS_ACROSS / cellsAcross))));
  };
  return gridsFrom(xy, fileDecimals, maxDecimals, 0, moreDecimals);
}

/** The same for points that many geometries are to share. A few vertices with more decimals than the rest do not count. */
export const gridsForLayer = (xy: Float64Array, fileDecimals: number, maxDecimals = Infinity): Grid[] =>
  gridsFrom(xy, fileDecimals, maxDecimals, FEW_ORDINATES * xy.length, () => 0);

function gridsFrom(
  xy: Float64Array,
  fileDecimals: number,
  maxDecimals: number,
  exceptions: number,
  moreDecimals: (decimals: number) => number,
): Grid[] {
  const largest = Math.max(...boxOf(xy).map(Math.abs));
  const finest = Math.min(MAX_DECIMALS, Math.floor(Math.log10(MAX_CELLS / largest)));
  let decimals = Math.min(fileDecimals, maxDecimals);
  while (decimals <= finest && isOffGrid(xy, Number(`1e${decimals}`), exceptions)) decimals++;
  const limit = decimals <= maxDecimals && maxDecimals <= finest ? maxDecimals : undefined;
  if (decimals > maxDecimals) decimals = Math.max(decimals, fileDecimals);
  decimals = Math.min(decimals + moreDecimals(decimals), limit ?? Infinity);
  const exact = [0, 1, 2, 3]
    .filter((more) => decimals + more <= (limit ?? finest))
    .map((more) => new Grid(decimals + more, true));
  return limit === undefined ? [...exact, ...[0, 1, 2].map((fewer) => new Grid(finest - fewer, false))] : exact;
}

function isOffGrid(xy: Float64Array, scale: number, exceptions: number): boolean {
  let count = 0;
  for (let i = 0; i < xy.length && count <= exceptions; i++) if (Math.round(xy[i] * scale) / scale !== xy[i]) count++;
  return count > exceptions;
}
