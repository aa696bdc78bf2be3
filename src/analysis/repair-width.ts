import type { Units } from '../formats/source.js';
import type { Grid } from '../geometry/repair/grid.js';
import { rulerFor } from './units.js';
import { formatLength } from './wording.js';

/** Rounding is small beside a width of this many last decimals. */
const MIN_CELLS = 3;

/** A warning if rounding may move a border by about as much as the width allows. */
export function coarseWidthRemarks(width: number, grid: Grid, units: Units): string[] {
  const cell = rulerFor(units).yScale / grid.scale;
  if (width >= MIN_CELLS * cell * (1 - Number.EPSILON)) return [];
  const [given, step] = [width, cell].map((length) => formatLength(length, units));
  return [
    `repairWidth is ${given}, under three times the last decimal of the coordinates (${step}), so rounding may move a border by more than that`,
  ];
}
