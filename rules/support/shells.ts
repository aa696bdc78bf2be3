import type { GeometryNode, RingNode } from '../../src/engine/rule.js';
import { hasThreeCorners } from '../../src/geometry/flat-geometry.js';
import { measuredFrom } from '../../src/geometry/space/faces.js';
import { squaredDistanceToEdge } from '../../src/geometry/space/places.js';
import { PolyhedralSurface } from '../../src/geometry/space/polyhedral-surface.js';
import type { SurfaceEdge } from '../../src/geometry/space/polyhedral-surface.js';
import type { Vector } from '../../src/geometry/space/vector.js';
import { rangeHolding } from '../../src/util/collections.js';
import { rulerFor } from './measures.js';
import { flattened } from './plane.js';
import { faceValidityOf } from './validity.js';

export const hasFaces = ({ holds, z, isSurface }: GeometryNode): boolean =>
  holds === 'Polygon' && (isSurface || z !== undefined);
export const isShell = (geometry: GeometryNode): boolean => geometry.type === 'MultiPolygon' && hasFaces(geometry);

function analyse(geometry: GeometryNode): PolyhedralSurface {
  const { xy, pathStarts, partStarts } = flattened(geometry);
  const faceOf = (ring: number): number => rangeHolding(partStarts, ring);
  const unsound = new Set(faceValidityOf(geometry).faults.map(({ site }) => faceOf(site.ring)));
  for (let ring = 0; ring + 1 < pathStarts.length; ring++) {
    if (!hasThreeCorners(xy, pathStarts[ring], pathStarts[ring + 1])) unsound.add(faceOf(ring));
  }
  return new PolyhedralSurface(geometry, rulerFor(geometry, geometry.feature), unsound);
}

export const shellOf = (geometry: GeometryNode): PolyhedralSurface => geometry.analyse(analyse);

/** Where an edge is in the file: its ring, its number there, and words for that. */
export function placeOfEdge(
  geometry: GeometryNode,
  { vertex }: SurfaceEdge,
): { node: RingNode; vertex: number; name: string } {
  const node = geometry.path(rangeHolding(geometry.pathStarts, vertex)) as RingNode;
  const own = vertex - node.start;
  return {
    node,
    vertex: own,
    name: `${own} of ${node.isHole ? `hole ${node.index} of ` : ''}polygon ${node.polygon.index}`,
  };
}

export function nearestEdge(geometry: GeometryNode, face: number, place: Vector): ReturnType<typeof placeOfEdge> {
  const shell = shellOf(geometry);
  const measured = measuredFrom(place, rulerFor(geometry, geometry.feature));
  const distance = ({ from, to }: SurfaceEdge): number =>
    squaredDistanceToEdge([0, 0, 0], measured(shell.points[from]), measured(shell.points[to]));
  return placeOfEdge(
    geometry,
    shell
      .ringsOf(face)
      .flat()
      .reduce((best, edge) => (distance(edge) < distance(best) ? edge : best)),
  );
}
