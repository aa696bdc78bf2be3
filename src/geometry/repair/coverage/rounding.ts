// Puts the new corners of a plan's borders on the grid, and makes polygons of the loops.
import { rangeHolding } from '../../../util/collections.js';
import { forEachRing } from '../../areas/area.js';
import { multiPolygonOf } from '../../flat-geometry.js';
import type { FlatGeometry, XY } from '../../flat-geometry.js';
import { Ruler } from '../../ruler.js';
import type { Workspace } from '../../workspace.js';
import { areaAsDrawn } from '../difference.js';
import { enclosedPolygons, isSound, withoutRepeats } from '../enclosed.js';
import type { Grid } from '../grid.js';
import { NEW, OLD, PLACED, snappedPath, snapPaths } from '../snap-round.js';
import type { Borders } from './borders.js';
import type { Placement } from './placing.js';
import type { Plan } from './plan.js';

export interface Rounded {
  /** Of each area that changes, with shells counter-clockwise. */
  readonly polygons: Map<number, FlatGeometry>;
  /** The areas that this grid would leave invalid, or with under half of their ground. */
  readonly harmed: number[];
}

export function roundBorders(
  plan: Plan,
  borders: Borders,
  { places }: Placement,
  grid: Grid,
  workspace: Workspace,
): Rounded {
  const { xy, pathStarts, kinds, firstPaths, isChanged } = outlinesOf(plan, borders, places);
  const snapped = snapPaths({ xy, pathStarts }, kinds, grid);
  for (const segment of snapped.bends.keys())
    isChanged[rangeHolding(firstPaths, rangeHolding(pathStarts, segment))] = true;
  const rounded: Rounded = { polygons: new Map(), harmed: [] };
  plan.areas.forEach(({ least, isLocked }, owner) => {
    if (isLocked || !isChanged[owner]) return;
    const rings: XY[][] = [];
    for (let path = firstPaths[owner]; path < firstPaths[owner + 1]; path++)
      rings.push(withoutRepeats(snappedPath(snapped, pathStarts[path], pathStarts[path + 1])));
    const isPlain = rings.length === 1 && isSound([rings], workspace);
    const polygons = isPlain ? [rings] : withoutSpecks(enclosedPolygons(rings, workspace), owner, plan);
    const geometry = multiPolygonOf(polygons);
    const isWhole = (isPlain || isSound(polygons, workspace)) && areaAsDrawn(geometry, Ruler.planar) >= least;
    if (isWhole) rounded.polygons.set(owner, geometry);
    else rounded.harmed.push(owner);
  });
  return rounded;
}

function withoutSpecks(polygons: XY[][][], owner: number, { areas, ruler, speck }: Plan): XY[][][] {
  if (speck === 0 || polygons.length < areas[owner].geometry.partStarts.length) return polygons;
  return polygons.filter((rings) => ruler.polygonsArea([rings]) > speck ** 2);
}

interface Outlines {
  readonly xy: Float64Array;
  readonly pathStarts: number[];
  readonly kinds: number[];
  /** Each area has the rings from its entry up to the next. */
  readonly firstPaths: number[];
  readonly isChanged: boolean[];
}

/** The closed rings of all the areas, before rounding. Each has its area on its left. */
function outlinesOf(plan: Plan, borders: Borders, places: Placement['places']): Outlines {
  const [xy, kinds, pathStarts, firstPaths]: number[][] = [[], [], [0], [0]];
  const isChanged = plan.areas.map(({ geometry }, owner) => {
    const loops = borders.loopsOf(owner);
    for (const loop of loops ?? []) {
      for (let i = 0; loop.length > 0 && i <= loop.length; i++) {
        const node = loop[i % loop.length];
        const place = places.get(node);
        xy.push(place?.[0] ?? borders.xy[2 * node], place?.[1] ?? borders.xy[2 * node + 1]);
        kinds.push(place ? PLACED : plan.arrangement.isVertex[node] ? OLD : NEW);
      }
      pathStarts.push(kinds.length);
    }
    if (!loops) {
      forEachRing(geometry, (from, to, weight) => {
        for (let i = from; i < to; i++) {
          const vertex = weight > 0 ? i : from + to - 1 - i;
          xy.push(geometry.xy[2 * vertex], geometry.xy[2 * vertex + 1]);
          kinds.push(OLD);
        }
        pathStarts.push(kinds.length);
      });
    }
    firstPaths.push(pathStarts.length - 1);
    return loops !== undefined;
  });
  return { xy: Float64Array.from(xy), pathStarts, kinds, firstPaths, isChanged };
}
