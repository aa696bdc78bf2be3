// A geometry as a surface in space, and the way back from its edges to nodes.
import type { GeometryNode, RingNode } from '../engine/rule.js';
import { hasThreeCorners } from '../geometry/flat-geometry.js';
import { measuredFrom } from '../geometry/space/faces.js';
import { squaredDistanceToEdge } from '../geometry/space/places.js';
import { PolyhedralSurface } from '../geometry/space/polyhedral-surface.js';
import type { SurfaceEdge } from '../geometry/space/polyhedral-surface.js';
import type { Vector } from '../geometry/space/vector.js';
import { rangeHolding } from '../util/collections.js';
import { flattened } from './plane.js';
import type { Site } from './results.js';
import { rulerFor } from './units.js';
import { faceValidityOf } from './validity.js';

export const hasFaces = ({ holds, z, isSurface }: GeometryNode): boolean =>
  holds === 'Polygon' && (isSurface || z !== undefined);
export const isPolyhedral = (geometry: GeometryNode): boolean => geometry.type === 'MultiPolygon' && hasFaces(geometry);

function buildSurface(geometry: GeometryNode): PolyhedralSurface {
  const { xy, pathStarts, partStarts } = flattened(geometry);
  const faceOf = (ring: number): number => rangeHolding(partStarts, ring);
  const invalid = new Set(faceValidityOf(geometry).faults.map(({ site }) => faceOf(site.ring)));
  for (let ring = 0; ring + 1 < pathStarts.length; ring++) {
    if (!hasThreeCorners(xy, pathStarts[ring], pathStarts[ring + 1])) invalid.add(faceOf(ring));
  }
  return new PolyhedralSurface(geometry, rulerFor(geometry.units), invalid);
}

export const surfaceOf = (geometry: GeometryNode): PolyhedralSurface => geometry.analyse(buildSurface);

export function siteOfEdge(geometry: GeometryNode, { vertex }: SurfaceEdge): Site<RingNode> {
  const node = geometry.path(rangeHolding(geometry.pathStarts, vertex)) as RingNode;
  return { node, vertex: vertex - node.start };
}

export function nearestEdge(geometry: GeometryNode, face: number, place: Vector): Site<RingNode> {
  const surface = surfaceOf(geometry);
  const measured = measuredFrom(place, rulerFor(geometry.units));
  const distance = ({ from, to }: SurfaceEdge): number =>
    squaredDistanceToEdge([0, 0, 0], measured(surface.points[from]), measured(surface.points[to]));
  const edges = surface.ringsOf(face).flat();
  return siteOfEdge(
    geometry,
    edges.reduce((best, edge) => (distance(edge) < distance(best) ? edge : best)),
  );
}
