// The commonest fault of large polygons is a sound ring in the wrong role, such as a lake written as an island. Where no
// rings cross, each has one face inside it, and nothing has to be traced or rounded.
import { ensure } from '../../util/collections.js';
import { multiPolygonOf, pointAt } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { equalAt } from '../predicates.js';
import { Ruler } from '../ruler.js';
import { checkValidity, ringTopologyOf } from '../validity/validity.js';
import type { Workspace } from '../workspace.js';
import { MAX_DEPTH, meaningOf } from './meaning.js';
import type { Doubt } from './meaning.js';

/** The polygons that a geometry means, made of its own rings; undefined unless those are sound and do not cross. */
export function regroupRings(geometry: FlatGeometry, workspace: Workspace): XY[][][] | Doubt | undefined {
  const { xy, pathStarts, partStarts } = geometry;
  const rings = [...pathStarts.keys()].slice(0, -1);
  if (rings.length < 2 || rings.some((ring) => !equalAt(xy, pathStarts[ring], pathStarts[ring + 1] - 1)))
    return undefined;
  // As rings of one polygon, since only those have their touches listed.
  const topology = ringTopologyOf({ ...geometry, partStarts: [0, rings.length] }, 1, workspace);
  const { around, windings, faults, touches, intersections, unfinished } = topology;
  if (faults.length + intersections.size + unfinished.size > 0 || windings.includes(0)) return undefined;

  const faces = rings.map((ring) => [ring]);
  for (const face of faces) {
    for (let cover = around[face[0]]; cover; cover = cover.rest)
      if (face.push(cover.item) > MAX_DEPTH) return undefined;
  }
  const enclosed = rings.map((ring) => Math.abs(Ruler.planar.ringArea(xy, pathStarts[ring], pathStarts[ring + 1])));
  const areas = enclosed.slice();
  for (const [ring, outer] of faces) if (outer !== undefined) areas[outer] -= enclosed[ring];
  const { isInside, doubt } = meaningOf(
    geometry,
    faces.map((items, ring) => ({ items, area: Math.max(0, areas[ring]) })),
  );
  if (doubt) return doubt;
  const isBoundary = (ring: number): boolean => isInside[ring] !== (isInside[faces[ring][1]] ?? false);
  const oldShells = partStarts
    .slice(1)
    .flatMap((end, part) => Array<number>(end - partStarts[part]).fill(partStarts[part]));
  const pointsOf = (ring: number, winding: number): XY[] => {
    const points: XY[] = [];
    for (let vertex = pathStarts[ring]; vertex < pathStarts[ring + 1]; vertex++) points.push(pointAt(xy, vertex));
    return windings[ring] === winding ? points : points.reverse();
  };

  const boundaries = rings.filter(isBoundary);
  const polygons = new Map<number, XY[][]>();
  const polygonOf = (shell: number): XY[][] =>
    ensure(polygons, shell, () => [pointsOf(shell, windings[oldShells[shell]])]);
  for (const ring of boundaries) if (isInside[ring]) polygonOf(ring);
  for (const hole of boundaries.filter((ring) => !isInside[ring])) {
    const shell = faces[hole].slice(1).find(isBoundary)!;
    polygonOf(shell).push(pointsOf(hole, oldShells[hole] === hole ? -windings[oldShells[shell]] : windings[hole]));
  }
  const regrouped = [...polygons.values()];
  // Rings that touch can cut an interior in two.
  return touches.length === 0 || checkValidity(multiPolygonOf(regrouped), 1, workspace).faults.length === 0
    ? regrouped
    : undefined;
}
