import { Tangle } from '../areas/tangle.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { Ruler } from '../ruler.js';
import type { Workspace } from '../workspace.js';
import { enclosedPolygons, isSound, withoutRepeats } from './enclosed.js';
import type { Grid } from './grid.js';
import type { Doubt } from './meaning.js';
import { Originals } from './originals.js';
import { regroupRings } from './regroup.js';
import { snapRound } from './snap-round.js';

/** Rounding that changes the area by more than this fraction is tried again on a finer grid. */
const MAX_AREA_CHANGE = 0.01;
/** Where there is no finer grid, it may change by this much. */
const MAX_COARSE_CHANGE = 0.1;
/** Snap rounding is done after once, unless the data is off its grid. */
const MAX_ROUNDS = 3;

export type RepairFailure = 'noArea' | 'tooTangled' | 'noValidRounding' | Doubt;

/**
 * The valid polygons that a Polygon or MultiPolygon means (see meaning.ts), with new points on the first of the `grids`
 * that allows it. `winding` is 1 or -1, for shells that had no way round of their own.
 */
export function repairPolygon(
  geometry: FlatGeometry,
  grids: readonly Grid[],
  winding: number,
  workspace: Workspace,
): XY[][][] | RepairFailure {
  return regroupRings(geometry, workspace) ?? tracePolygons(geometry, grids, winding, workspace);
}

/** The same without the fast path. */
export function tracePolygons(
  geometry: FlatGeometry,
  grids: readonly Grid[],
  winding: number,
  workspace: Workspace,
): XY[][][] | RepairFailure {
  const tangle = Tangle.of(geometry, workspace);
  if (!tangle) return 'tooTangled';
  if (!tangle.hasArea) return 'noArea';
  if (tangle.doubt) return tangle.doubt;
  const intended = tangle.regions(workspace).map(({ rings }) => rings);
  const originals = new Originals(geometry);
  const tidy = (polygons: XY[][][]): XY[][][] =>
    polygons.map((rings) => rings.map((ring) => originals.withoutTouches(ring)));
  const exact = tidy(intended);

  function roundedTo(grid: Grid): XY[][][] | undefined {
    // The fast path: most crossings are far from all else, and can simply move to the nearest point of the grid.
    const moved = (point: XY): XY => (originals.has(point) ? point : grid.rounded(point));
    let polygons = exact.map((rings) => rings.map((ring) => withoutRepeats(ring.map(moved))));
    let snapped = exact;
    for (let round = 0; !isSound(polygons, workspace); round++) {
      if (round === MAX_ROUNDS) return undefined;
      snapped = tidy(enclosedPolygons(snapRound(snapped.flat(), grid, originals.has), workspace));
      polygons = snapped.map((rings) => rings.map((ring) => withoutRepeats(ring.map(moved))));
    }
    return polygons.length > 0 ? polygons : undefined;
  }

  const area = Ruler.planar.polygonsArea(exact);
  let [best, leastChange]: [XY[][][] | undefined, number] = [undefined, Infinity];
  for (const grid of grids) {
    const polygons = roundedTo(grid);
    const change = polygons ? Math.abs(Ruler.planar.polygonsArea(polygons) - area) : Infinity;
    // The last grids are coarser again, and must not replace a better result.
    if (!best || change < leastChange) [best, leastChange] = [polygons, change];
    if (leastChange <= MAX_AREA_CHANGE * area) break;
  }
  return best && !(leastChange > MAX_COARSE_CHANGE * area) ? originals.arrange(best, winding) : 'noValidRounding';
}
