// From rings that have been rounded back to polygons.
import { traceRegions } from '../areas/overlay.js';
import { isSamePlace, multiPolygonOf, polygonOf } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { checkValidity } from '../validity/validity.js';
import type { Workspace } from '../workspace.js';

export const withoutRepeats = (ring: readonly XY[]): XY[] =>
  ring.filter((point, i) => i === 0 || !isSamePlace(point, ring[i - 1]));

/** Whether polygons are valid, and no ring has been turned inside out. */
export function isSound(polygons: readonly XY[][][], workspace: Workspace): boolean {
  if (polygons.length === 0) return true;
  const geometry = multiPolygonOf(polygons);
  const { faults, windings } = checkValidity(geometry, 1, workspace);
  const runsRight = (part: number, ring: number): boolean =>
    windings[geometry.partStarts[part] + ring] === (ring === 0 ? 1 : -1);
  return faults.length === 0 && polygons.every((rings, part) => rings.every((_, ring) => runsRight(part, ring)));
}

/** The polygons that rings enclose, of which shells run counter-clockwise and holes clockwise. */
export function enclosedPolygons(rings: readonly XY[][], workspace: Workspace): XY[][][] {
  const { xy, pathStarts } = polygonOf(rings);
  return workspace.withSweep((sweep) => {
    for (let ring = 1; ring < pathStarts.length; ring++)
      sweep.chains.addPath(xy, pathStarts[ring - 1], pathStarts[ring], true);
    const regions = traceRegions(
      sweep,
      (winding, _, step) => winding + step,
      (winding) => winding > 0,
      Infinity,
    )!;
    return regions.map((region) => region.rings);
  });
}
