import type { Box } from '../box.js';
import { polygonOf } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { orient } from '../predicates.js';
import type { Workspace } from '../workspace.js';
import { Area } from './area.js';
import type { AreaRing } from './area.js';
import { traceRegions } from './overlay.js';
import type { Region } from './overlay.js';
import { Weights } from './weights.js';

/** The second area's winding number is multiplied by this, so that one number holds both. */
const SECOND = 2 ** 26;
const isInBoth = (winding: number): boolean => winding % SECOND !== 0 && Math.abs(winding) > SECOND / 2;

/** The box that two have in common, if it has any area. */
export function commonBox(a: Box, b: Box): Box | undefined {
  if (a[0] >= b[2] || b[0] >= a[2] || a[1] >= b[3] || b[1] >= a[3]) return undefined;
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

/** The regions that are inside both areas, given the intersection of their boxes. */
export function overlapOf(a: Area, b: Area, window: Box, workspace: Workspace): Region[] {
  if (
    a.rings.length === 1 &&
    b.rings.length === 1 &&
    (hasPartingEdge(a.rings[0], b.rings[0]) || hasPartingEdge(b.rings[0], a.rings[0]))
  )
    return [];
  return sweepOverlap(a, b, window, workspace);
}

/** The same without the fast path. */
export function sweepOverlap(a: Area, b: Area, window: Box, workspace: Workspace): Region[] {
  const sides = [a.ringsMeeting(window), b.ringsMeeting(window)];
  if (sides[0].length === 0 || sides[1].length === 0) return [];
  return workspace.withSweep((sweep) => {
    const weights = new Weights(sweep, workspace);
    weights.addRings(sides[0], 1, window);
    weights.addRings(sides[1], SECOND, window);
    return traceRegions(sweep, weights.cross, isInBoth, Infinity)!;
  });
}

/** Whether an area covers any of a box, which is widened past the rounding of its corners. */
export function reachesInto(area: Area, box: Box, workspace: Workspace): boolean {
  const margin = 4 * Number.EPSILON * Math.max(...box.map(Math.abs), 1e-290);
  const [x0, y0, x1, y1] = [box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin];
  if (!Number.isFinite(x1 - x0 + (y1 - y0))) return true;
  const corners: XY[] = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
    [x0, y0],
  ];
  return sweepOverlap(area, new Area([polygonOf([corners])]), [x0, y0, x1, y1], workspace).length > 0;
}

const FEW_ORDINATES = 2 * 13;

/** A fast path for parcels: whether the line along some edge has one small ring on each side. */
function hasPartingEdge({ xy, weight, tangled }: AreaRing, other: AreaRing): boolean {
  if (tangled || other.tangled || xy.length > FEW_ORDINATES || other.xy.length > FEW_ORDINATES) return false;
  for (let i = 0; i + 2 < xy.length; i += 2) {
    const hasLength = xy[i] !== xy[i + 2] || xy[i + 1] !== xy[i + 3];
    if (hasLength && staysOnSide(xy, i, other.xy, -weight) && staysOnSide(xy, i, xy, weight)) return true;
  }
  return false;
}

function staysOnSide(line: Float64Array, at: number, xy: Float64Array, side: number): boolean {
  for (let i = 0; i < xy.length; i += 2) {
    const isEnd =
      (xy[i] === line[at] && xy[i + 1] === line[at + 1]) || (xy[i] === line[at + 2] && xy[i + 1] === line[at + 3]);
    if (!isEnd && side * orient(line[at], line[at + 1], line[at + 2], line[at + 3], xy[i], xy[i + 1]) < 0) return false;
  }
  return true;
}
