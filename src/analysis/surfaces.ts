// Questions about polygons with Z, taken as the faces of a surface in space.
import type { LineString, MultiLineString, Point, Position } from 'geojson';
import { MAX_FINDINGS } from '../engine/rule.js';
import type { GeometryNode, PolygonNode, RingNode } from '../engine/rule.js';
import { furthestFromPlane } from '../geometry/space/flatness.js';
import { partsWithin } from '../geometry/space/parting.js';
import { meetingPlace } from '../geometry/space/places.js';
import type { PolyhedralSurface, SurfaceEdge } from '../geometry/space/polyhedral-surface.js';
import { findOverlap } from '../geometry/space/solids.js';
import { meetBeyondShared } from '../geometry/space/triangles.js';
import type { Triangle } from '../geometry/space/triangles.js';
import type { Vector } from '../geometry/space/vector.js';
import { ensure } from '../util/collections.js';
import { hasFaces, isPolyhedral, nearestEdge, siteOfEdge, surfaceOf } from './polyhedra.js';
import { linesGeometry, pointGeometry } from './results.js';
import type { Site, ToleranceOptions } from './results.js';
import { commonUnits, rulerFor } from './units.js';

/** Its site is in the last of its faces. */
export interface UnpairedEdge extends Site<RingNode> {
  readonly faces: readonly PolygonNode[];
  readonly from: Position;
  readonly to: Position;
  readonly geometry: LineString | MultiLineString;
}

/** The edges that do not have just two faces, running opposite ways along them. */
export function* unpairedEdges(geometry: GeometryNode): Iterable<UnpairedEdge> {
  if (!isPolyhedral(geometry)) return;
  const surface = surfaceOf(geometry);
  const byEnds = new Map<number, SurfaceEdge[]>();
  // An invalid face could have an edge between any two of its corners, so an edge there may lack its twin.
  const doubtful = new Set<number>();
  for (let face = 0; face < surface.faceCount; face++) {
    for (const edge of surface.ringsOf(face).flat()) {
      const { from, to } = edge;
      if (surface.unsound.has(face)) doubtful.add(from);
      else ensure(byEnds, Math.min(from, to) * surface.points.length + Math.max(from, to), () => []).push(edge);
    }
  }
  for (const edges of byEnds.values()) {
    const last = edges[edges.length - 1];
    if (edges.length === 1 && doubtful.has(last.from) && doubtful.has(last.to)) continue;
    if (edges.length === 2 && edges[0].from === last.to) continue;
    const [from, to] = [[...surface.points[last.from]], [...surface.points[last.to]]];
    const faces = edges.map(({ face }) => geometry.polygons[face]);
    yield { ...siteOfEdge(geometry, last), faces, from, to, geometry: linesGeometry([[from, to]]) };
  }
}

/** Its site is the vertex that is furthest from the face's plane. */
export interface BentFace extends Site<RingNode> {
  readonly place: Position;
  readonly distance: number;
  readonly geometry: Point;
}

/** The valid faces with a vertex further than `tolerance` from their plane. */
export function* bentFaces(geometry: GeometryNode, { tolerance = 0 }: ToleranceOptions = {}): Iterable<BentFace> {
  if (!hasFaces(geometry)) return;
  const surface = surfaceOf(geometry);
  for (let face = 0; face < surface.faceCount; face++) {
    const rings = surface.unsound.has(face) || surface.isTriangle(face) ? [] : surface.ringsOf(face);
    if (rings.length === 0) continue;
    const edges = rings.flat();
    const corners = edges.map(({ from }) => surface.points[from]);
    const worst = furthestFromPlane(corners.slice(0, rings[0].length), corners, rulerFor(geometry.units));
    if (!worst || (tolerance > 0 && !(worst.distance > tolerance))) continue;
    const place = [...corners[worst.index]];
    yield {
      ...siteOfEdge(geometry, edges[worst.index]),
      place,
      distance: worst.distance,
      geometry: pointGeometry(place),
    };
  }
}

/** Its site is the nearest edge of the later face. */
export interface FaceIntersection extends Site<RingNode> {
  readonly other: PolygonNode;
  readonly place: Position;
  readonly geometry: Point;
}

/**
 * The pairs of faces that meet other than along shared edges and vertices. The search ends once it has more than a
 * rule may report.
 */
export function faceIntersections(geometry: GeometryNode): Iterable<FaceIntersection> {
  if (!isPolyhedral(geometry)) return [];
  const surface = surfaceOf(geometry);
  const { triangles, tree } = surface.solid;
  const isEdgeOf = edgeTest(surface);
  const found = new Map<number, FaceIntersection>();
  tree.somePair((a, b) => {
    const [i, j] = a < b ? [a, b] : [b, a];
    const [earlier, later] = [surface.faceOf(i), surface.faceOf(j)];
    const pair = earlier * surface.faceCount + later;
    if (earlier === later || found.has(pair)) return false;
    const [first, second] = [triangles[i], triangles[j]];
    // The side that two triangles share may be only a diagonal of one of the faces.
    if (!meetBeyondShared(first, second) && isEdgeOf(earlier, first, second) && isEdgeOf(later, second, first))
      return false;
    const place = meetingPlace(second, first);
    const other = geometry.polygons[earlier];
    found.set(pair, {
      ...nearestEdge(geometry, later, place),
      other,
      place: [...place],
      geometry: pointGeometry(place),
    });
    return found.size > MAX_FINDINGS;
  });
  return [...found.values()];
}

/** Tests that if a triangle shares two corners with another, they are the ends of an edge of its face. */
function edgeTest(surface: PolyhedralSurface): (face: number, triangle: Triangle, other: Triangle) => boolean {
  const ends = new Map<number, Map<Vector, Vector[]>>();
  const endsOf = (face: number): Map<Vector, Vector[]> => {
    const next = new Map<Vector, Vector[]>();
    for (const { from, to } of surface.ringsOf(face).flat())
      ensure(next, surface.points[from], () => []).push(surface.points[to]);
    return next;
  };
  return (face, triangle, other) => {
    if (surface.isTriangle(face)) return true;
    const [p, q] = triangle.filter((corner) => other.includes(corner));
    const next = q && ensure(ends, face, () => endsOf(face));
    return !next || next.get(p)!.includes(q) || next.get(q)!.includes(p);
  };
}

export interface SolidOverlap {
  /** Whether the first solid passes through the other's surface, lies inside it, or holds it. */
  readonly kind: 'through' | 'inside' | 'around';
  /** The first solid's nearest edge, unless it holds the other. */
  readonly edge: Site<RingNode> | undefined;
  /** The other's face at that place, unless the first lies inside it. */
  readonly otherFace: PolygonNode | undefined;
  readonly place: Position;
  readonly geometry: Point;
}

const isSolid = (geometry: GeometryNode): boolean => isPolyhedral(geometry) && surfaceOf(geometry).unsound.size === 0;

/** Where two solids with valid faces share volume, unless a move as long as `tolerance` would separate them. */
export function solidOverlap(
  geometry: GeometryNode,
  other: GeometryNode,
  { tolerance = 0 }: ToleranceOptions = {},
): SolidOverlap | undefined {
  if (!isSolid(geometry) || !isSolid(other)) return undefined;
  const [surface, otherSurface] = [surfaceOf(geometry), surfaceOf(other)];
  const [a, b] = [surface.solid, otherSurface.solid];
  const contact = findOverlap(a, b);
  if (!contact) return undefined;
  if (tolerance > 0 && partsWithin(a, b, tolerance, rulerFor(commonUnits([geometry.feature, other.feature]))))
    return undefined;
  const [i, j] = contact;
  const place = i < 0 ? b.triangles[j][0] : j < 0 ? a.triangles[i][0] : meetingPlace(a.triangles[i], b.triangles[j]);
  return {
    kind: i < 0 ? 'around' : j < 0 ? 'inside' : 'through',
    edge: i < 0 ? undefined : nearestEdge(geometry, surface.faceOf(i), place),
    otherFace: j < 0 ? undefined : other.polygons[otherSurface.faceOf(j)],
    place: [...place],
    geometry: pointGeometry(place),
  };
}
