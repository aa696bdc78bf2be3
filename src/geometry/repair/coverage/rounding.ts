// Puts the new corners of a plan's borders on the grid, and makes polygons of the loops.
import { forEachRing } from '../../areas/area.js';
import { pointAt } from '../../flat-geometry.js';
import type { XY } from '../../flat-geometry.js';
import { Ruler } from '../../ruler.js';
import type { Workspace } from '../../workspace.js';
import { enclosedPolygons, isSound, withoutRepeats } from '../enclosed.js';
import type { Grid } from '../grid.js';
import { NEW, OLD, PLACED, snappedRoutes } from '../snap-round.js';
import type { Borders } from './borders.js';
import type { Placement } from './placing.js';
import type { Plan } from './plan.js';

export interface Rounded {
  /** Of each area that changes, with shells counter-clockwise. */
  readonly polygons: Map<number, XY[][][]>;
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
  const routes = snappedRoutes({ xy, pathStarts }, kinds, grid);
  const rounded: Rounded = { polygons: new Map(), harmed: [] };
  plan.areas.forEach(({ size, isLocked }, owner) => {
    let isBent = false;
    for (let segment = pathStarts[firstPaths[owner]]; segment < pathStarts[firstPaths[owner + 1]] && !isBent; segment++)
      isBent = isChanged[owner] || !isSegment(xy, segment, routes.get(segment));
    if (isLocked || !(isBent || isChanged[owner])) return;

    const rings: XY[][] = [];
    for (let path = firstPaths[owner]; path < firstPaths[owner + 1]; path++) {
      const ring: XY[] = [];
      for (let segment = pathStarts[path]; segment + 1 < pathStarts[path + 1]; segment++) {
        const route = routes.get(segment);
        if (route) for (const point of route) ring.push(point);
        else ring.push(pointAt(xy, segment), pointAt(xy, segment + 1));
      }
      rings.push(withoutRepeats(ring));
    }
    const isPlain = rings.length === 1 && isSound([rings], workspace);
    const polygons = isPlain ? [rings] : enclosedPolygons(rings, workspace);
    const isWhole = (isPlain || isSound(polygons, workspace)) && Ruler.planar.polygonsArea(polygons) >= size / 2;
    if (isWhole) rounded.polygons.set(owner, polygons);
    else rounded.harmed.push(owner);
  });
  return rounded;
}

/** Whether a route, if there is one, is just the segment itself. */
const isSegment = (xy: Float64Array, segment: number, route: readonly XY[] | undefined): boolean =>
  !route || (route.length === 2 && route.flat().every((ordinate, i) => ordinate === xy[2 * segment + i]));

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
    const loops = borders.loops.get(owner);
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
