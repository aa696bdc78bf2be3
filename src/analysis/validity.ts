import type { LineString, MultiLineString, Point, Position } from 'geojson';
import { MAX_FINDINGS } from '../engine/rule.js';
import type { GeometryNode, PolygonNode, RingNode } from '../engine/rule.js';
import type { Winding } from '../formats/source.js';
import { boxOf } from '../geometry/box.js';
import { jumpsOf, westOf } from '../geometry/degrees.js';
import { crossingEdges, wayOfRing } from '../geometry/repair/short-way.js';
import { isDegenerate } from '../geometry/flat-geometry.js';
import { equalAt } from '../geometry/predicates.js';
import { checkFaces } from '../geometry/space/face-validity.js';
import type { Fault, FaultKind, Validity } from '../geometry/validity/faults.js';
import { checkValidity } from '../geometry/validity/validity.js';
import { flattened, inPlane } from './plane.js';
import { linesGeometry, pointGeometry } from './results.js';
import type { Site } from './results.js';

/** The results for a lone ring without faults, by its winding. A layer that is kept may have a million of them. */
const SOUND_RINGS = [-1, 0, 1].map((winding): Validity => ({ faults: [], windings: [winding] }));

function onMap(geometry: GeometryNode): Validity {
  const validity = checkValidity(geometry, MAX_FINDINGS, geometry.feature.workspace);
  const { faults, windings } = validity;
  return faults.length === 0 && windings.length === 1 ? SOUND_RINGS[windings[0] + 1] : validity;
}

const byFace = (geometry: GeometryNode): Validity =>
  checkFaces(geometry, flattened(geometry), MAX_FINDINGS, geometry.feature.workspace);

export const validityOf = (geometry: GeometryNode): Validity => geometry.analyse(geometry.isSurface ? byFace : onMap);
export const faceValidityOf = (geometry: GeometryNode): Validity => geometry.analyse(byFace);

/** Whether a geometry is valid in OGC's model. `allowSelfTouch` admits a ring that touches itself to form a hole. */
export function isValid(geometry: GeometryNode, options?: { readonly allowSelfTouch?: boolean }): boolean {
  if (geometry.holds === 'Point') return true;
  const { xy, pathStarts } = inPlane(geometry);
  const areRings = geometry.holds === 'Polygon';
  for (let path = 1; path < pathStarts.length; path++) {
    const from = pathStarts[path - 1];
    const to = pathStarts[path];
    if (from < to && (isDegenerate(xy, from, to, areRings) || (areRings && !equalAt(xy, from, to - 1)))) return false;
  }
  if (!areRings) return true;
  if (hasHolesWithoutShell(geometry)) return false;
  const { faults } = validityOf(geometry);
  return faults.length === 0 || (!!options?.allowSelfTouch && faults.every(({ kind }) => kind === 'holeFormingTouch'));
}

function hasHolesWithoutShell({ pathStarts, partStarts }: GeometryNode): boolean {
  for (let part = 1; part < partStarts.length; part++) {
    const start = pathStarts[partStarts[part - 1]];
    if (start === pathStarts[partStarts[part - 1] + 1] && start < pathStarts[partStarts[part]]) return true;
  }
  return false;
}

export type PolygonFaultKind = FaultKind;

/** Its site is on the later of two rings, or on the one that is out of place. */
export interface PolygonFault<Kind extends PolygonFaultKind = PolygonFaultKind> extends Site<RingNode> {
  readonly kind: Kind;
  readonly other: Site<RingNode>;
  readonly place: Position;
  /** Where a stretch ends; for a fault at a point, the same as `place`. */
  readonly end: Position;
  readonly geometry: Point | LineString | MultiLineString;
}

/**
 * How the rings of a geometry cross, touch or nest against OGC's model; with `kinds`, only in those ways. The search
 * for each kind ends once it has more than a rule may report.
 */
export function polygonFaults<Kind extends PolygonFaultKind = PolygonFaultKind>(
  geometry: GeometryNode,
  options?: { readonly kinds?: readonly Kind[] },
): Iterable<PolygonFault<Kind>> {
  if (geometry.holds !== 'Polygon') return [];
  const { faults } = validityOf(geometry);
  if (faults.length === 0) return [];
  return faults
    .filter(({ kind }) => options?.kinds?.includes(kind as Kind) ?? true)
    .map((fault) => toPolygonFault(geometry, fault) as PolygonFault<Kind>);
}

function toPolygonFault(geometry: GeometryNode, { kind, site, other, place, lines }: Fault): PolygonFault {
  const [node, otherNode] = [geometry.path(site.ring) as RingNode, geometry.path(other.ring) as RingNode];
  return {
    kind,
    node,
    vertex: site.vertex - node.start,
    other: { node: otherNode, vertex: other.vertex - otherNode.start },
    place: [...(lines ? lines[0][0] : place)],
    end: [...(lines ? lines[0].at(-1)! : place)],
    geometry: lines ? linesGeometry(lines) : pointGeometry(place),
  };
}

export interface MisorientedRing {
  readonly node: RingNode;
  /** The way that it runs now. */
  readonly winding: Winding;
  /** It may be right as it is: it jumps the antimeridian, or may be the floor of a solid or a hole written as a part. */
  readonly isDoubtful: boolean;
  /** @internal If its layer runs this way, it is to be turned with the rest. Left behind, it would seem to go the short way. */
  readonly turnsWithLayer?: Winding;
}

/**
 * The outer rings that do not run the way of `outer`, and the holes that do; none if no way is given. A ring that
 * crosses itself has no way.
 */
export function misorientedRings(
  geometry: GeometryNode,
  options: { readonly outer: Winding | undefined },
): Iterable<MisorientedRing> {
  if (geometry.holds !== 'Polygon' || options.outer === undefined) return [];
  const { partStarts } = geometry;
  const { windings } = validityOf(geometry);
  const ofShell = options.outer === 'clockwise' ? -1 : 1;
  const rings: number[] = [];
  for (let part = 1; part < partStarts.length; part++) {
    for (let ring = partStarts[part - 1], wanted = ofShell; ring < partStarts[part]; ring++, wanted = -ofShell)
      if (windings[ring] === -wanted) rings.push(ring);
  }
  return rings.length === 0 ? [] : describeRings(geometry, rings);
}

function* describeRings(geometry: GeometryNode, rings: readonly number[]): Generator<MisorientedRing> {
  const { windings, faults } = validityOf(geometry);
  // Parts with Z that overlap on the map are likely a solid, whose floor must face down.
  const mayBeSolid = geometry.type === 'MultiPolygon' && geometry.z !== undefined && faults.length > 0;
  // Only its winding shows that a part inside another was meant as a hole.
  const mayBeHole = faults.some(({ kind }) => kind === 'nestedPart' || kind === 'partsOverlap');
  const { box } = geometry.feature;
  const west = geometry.units === 'degrees' && box[2] - box[0] > 180 ? westOf(boxOf(geometry.xy)) : undefined;
  // If one ring of a polygon may be right as it is, turning the others would wind holes and shell alike.
  const jumps = ({ rings }: PolygonNode): boolean => rings.some(({ xy }) => jumpsOf(xy, west).length > 0);
  const shellOf = ({ index }: PolygonNode): number => windings[geometry.partStarts[index]];
  const jumping = new Set(west === undefined ? [] : geometry.polygons.filter(jumps));
  const turning = new Set(
    west === -180 && faults.length === 0 ? [...jumping].filter((part) => goesByWinding(part, shellOf(part))) : [],
  );
  for (const ring of rings) {
    const node = geometry.path(ring) as RingNode;
    const isDoubtful = mayBeSolid || mayBeHole || jumping.has(node.polygon);
    const found = { node, winding: windingName(windings[ring]), isDoubtful };
    yield turning.has(node.polygon) ? { ...found, turnsWithLayer: windingName(shellOf(node.polygon)) } : found;
  }
}

const windingName = (sign: number): Winding => (sign > 0 ? 'counterclockwise' : 'clockwise');

/** Whether a valid polygon would be cut in a layer that is wound against it. */
function goesByWinding({ rings }: PolygonNode, winding: number): boolean {
  const [xy, ...holes] = rings.map((ring) => ring.xy);
  const edges = crossingEdges(xy, -180);
  return (
    edges.length > 0 &&
    wayOfRing({ xy, edges, holes, isCrossedByJump: false, hasStrayHole: false, winding: -winding }) === 'short'
  );
}
