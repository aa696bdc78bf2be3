import type { Point, Position } from 'geojson';
import type { FeatureNode, LayerNode, LineNode, Repair } from '../engine/rule.js';
import { pointAt } from '../geometry/flat-geometry.js';
import type { XY } from '../geometry/flat-geometry.js';
import { narrowSearch } from '../geometry/lines/approaches.js';
import { Junction } from '../geometry/lines/junction-pairs.js';
import type { Passage } from '../geometry/lines/junction-pairs.js';
import { NearEnds } from '../geometry/lines/near-ends.js';
import type { NearEnd } from '../geometry/lines/near-ends.js';
import { nearestSegment } from '../geometry/lines/nearest-segment.js';
import { analyseNetwork } from '../geometry/lines/network.js';
import type { Network } from '../geometry/lines/network.js';
import { equalAt } from '../geometry/predicates.js';
import { sideOfPlane } from '../geometry/space/predicates.js';
import type { Vector } from '../geometry/space/vector.js';
import { ensure, groupBy } from '../util/collections.js';
import { candidatesOf, linesOf, rulersOf } from './lines.js';
import type { Lines } from './lines.js';
import { endRepair, junctionRepair, levelOf } from './network-repair.js';
import { pointGeometry } from './results.js';
import type { ByFeature, Site, Unchecked } from './results.js';

/** Heights are compared pair by pair, so a line that meets more lines than this at one point is given up on. */
const MAX_HEIGHT_PARTNERS = 256;

const analyse = (layer: LayerNode): Network => analyseNetwork(linesOf(layer), candidatesOf(layer));
const networkOf = (layer: LayerNode): Network => layer.analyse(analyse);

/** Its site is on the later feature: its vertex at that place, or else the segment that passes through. */
export interface Crossing extends Site<LineNode> {
  readonly kind: 'crossing';
  readonly hasVertex: boolean;
  readonly other: Site<LineNode> & { readonly hasVertex: boolean };
  readonly place: Position;
  readonly geometry: Point;
  /** With `addJunctions`: gives both lines a vertex there. */
  readonly repair?: Repair;
}

export interface CrossingOptions {
  /** Only features for which this gives the same value are compared. */
  readonly groupBy?: (feature: FeatureNode) => unknown;
  /** Without `groupBy`, those that are equal in this property, where none counts as 0. */
  readonly levelProperty?: string;
  /** If given, lines with Z pass each other where their heights differ by more than this. */
  readonly clearance?: number;
  /** An end this close to a line meets it, at the end's own place; and at a vertex, if the line has one this close. */
  readonly tolerance?: number;
  readonly addJunctions?: boolean;
}

/** The points at which a feature meets an earlier one, where one or both have no vertex. */
export function* crossings(layer: LayerNode, options: CrossingOptions = {}): ByFeature<Crossing | Unchecked> {
  const { features } = layer;
  const { tolerance = 0, levelProperty } = options;
  const lines = linesOf(layer);
  const { owners } = lines;
  const { unnoded, unchecked } = networkOf(layer);
  const nearEnds = tolerance > 0 ? new NearEnds(lines, tolerance, rulersOf(features)) : undefined;
  const groupOf = (owner: number): unknown =>
    options.groupBy ? options.groupBy(features[owner]) : levelOf(features[owner], levelProperty);
  const uncheckedOf = groupBy([...unchecked, ...(nearEnds?.unchecked ?? [])], (vertex) => owners[vertex]);
  const endsOf = groupBy(
    nearEnds?.unnoded.filter(({ end, segment }) => groupOf(owners[end]) === groupOf(owners[segment])) ?? [],
    ({ end, segment }) => owners[Math.max(end, segment)],
  );
  const visits = new Map<number, [Junction, Passage][]>();
  for (const owner of [...uncheckedOf.keys(), ...endsOf.keys()]) visits.set(owner, []);
  for (const { place, passages } of unnoded) {
    for (const group of groupBy(passages, ({ owner }) => groupOf(owner)).values()) {
      if (group.length === 1) continue;
      const junction = new Junction(place, group);
      for (const passage of group) ensure(visits, passage.owner, () => []).push([junction, passage]);
    }
  }
  function* resultsOf(owner: number): Generator<Crossing | Unchecked> {
    for (const vertex of uncheckedOf.get(owner) ?? []) yield lines.unchecked(vertex);
    for (const [junction, passage] of visits.get(owner)!)
      yield* crossingsAt(lines, junction, passage, options, nearEnds);
    for (const end of endsOf.get(owner) ?? []) yield* crossingOfEnd(lines, end, options);
  }
  function* withRepairs(owner: number): Generator<Crossing | Unchecked> {
    for (const found of resultsOf(owner))
      yield found.kind === 'crossing' ? { ...found, repair: repairOfCrossing(layer, found, tolerance) } : found;
  }
  for (const owner of [...visits.keys()].sort((a, b) => a - b))
    yield [features[owner], options.addJunctions ? withRepairs(owner) : resultsOf(owner)];
}

function repairOfCrossing(layer: LayerNode, crossing: Crossing, tolerance: number): Repair {
  const [first, second] = crossing.other.hasVertex ? [crossing.other, crossing] : [crossing, crossing.other];
  const [x, y] = crossing.place;
  return junctionRepair(layer, {
    lines: [first.node, second.node],
    place: [x, y],
    isAtVertex: first.hasVertex,
    tolerance,
  });
}

function* crossingOfEnd(
  lines: Lines,
  { place, end, endSegment, segment }: NearEnd,
  { clearance, tolerance = 0 }: CrossingOptions,
): Generator<Crossing> {
  // The end's height is no more exact than its place.
  const gap = clearance === undefined ? undefined : Math.max(clearance, tolerance);
  if (gap !== undefined && areApart(lines.siteOf(endSegment), lines.siteOf(segment), place, gap)) return;
  const siteOf = (vertex: number): Crossing['other'] => ({ ...lines.siteOf(vertex), hasVertex: vertex === end });
  const [later, other] = [siteOf(Math.max(end, segment)), siteOf(Math.min(end, segment))];
  yield { kind: 'crossing', ...later, other, place: [...place], geometry: pointGeometry(place) };
}

function* crossingsAt(
  lines: Lines,
  junction: Junction,
  passage: Passage,
  { clearance }: CrossingOptions,
  nearEnds: NearEnds | undefined,
): Generator<Crossing | Unchecked> {
  const { place } = junction;
  const isCrowded = (through: Passage): boolean => junction.partnerOf(through, MAX_HEIGHT_PARTNERS) !== undefined;
  if (clearance !== undefined && isCrowded(passage)) {
    yield lines.unchecked(passage.segment);
    return;
  }
  const siteOf = ({ segment, vertex }: Passage): Crossing['other'] => ({
    ...lines.siteOf(vertex < 0 ? segment : vertex),
    hasVertex: vertex >= 0,
  });
  for (let i = 0, other; (other = junction.partnerOf(passage, i)) && other.owner < passage.owner; i++) {
    // Such a meeting is judged at the end instead.
    if (nearEnds?.endsAlong(passage.segment, other.segment) || nearEnds?.endsAlong(other.segment, passage.segment))
      continue;
    if (clearance !== undefined) {
      if (isCrowded(other) || areApart(lines.siteOf(passage.segment), lines.siteOf(other.segment), place, clearance))
        continue;
    }
    yield {
      kind: 'crossing',
      ...siteOf(passage),
      other: siteOf(other),
      place: [...place],
      geometry: pointGeometry(place),
    };
  }
}

/** Whether two segments that meet on the map differ in height there. With no clearance, the test is exact. */
function areApart(site: Site<LineNode>, other: Site<LineNode>, [x, y]: XY, clearance: number): boolean {
  const ends = [site, other].flatMap(({ node, vertex }) => [node.position(vertex), node.position(vertex + 1)]);
  if (ends.some(({ length }) => length < 3)) return false;
  const [a, b, c, d] = ends as unknown as Vector[];
  const heightOn = (from: Vector, to: Vector): number =>
    from[2] + ((to[2] - from[2]) * Math.hypot(x - from[0], y - from[1])) / Math.hypot(to[0] - from[0], to[1] - from[1]);
  return clearance > 0 ? Math.abs(heightOn(a, b) - heightOn(c, d)) > clearance : sideOfPlane(a, b, c, d) !== 0;
}

export interface LooseEnd extends Site<LineNode> {
  readonly kind: 'looseEnd';
  readonly place: Position;
  /** The nearest segment within `reach`, of another line or where its own comes back. The distance is in the units of the end's feature. */
  readonly nearest: (Site<LineNode> & { readonly distance: number }) | undefined;
  /** If that is within `repairWidth`: brings the end to a line. */
  readonly repair?: Repair;
}

export interface LooseEndOptions {
  /** How far from each end to look for a line; by default it does not look. */
  readonly reach?: number;
  /** An end this close to a line meets it. */
  readonly tolerance?: number;
  /** How far a repair may move an end. Without it, there is none. */
  readonly repairWidth?: number;
}

/** The ends of lines that meet no line. */
export function* looseEnds(layer: LayerNode, options: LooseEndOptions = {}): Iterable<LooseEnd | Unchecked> {
  const { tolerance = 0, repairWidth = 0 } = options;
  const shown = Math.max(options.reach ?? 0, tolerance);
  const reach = Math.max(shown, repairWidth);
  const lines = linesOf(layer);
  const { unchecked, looseEnds: vertices } = networkOf(layer);
  for (const vertex of unchecked) yield lines.unchecked(vertex);
  const rulerOf = rulersOf(layer.features);
  const tree =
    reach > 0 && narrowSearch(lines, { vertices: onSegments(lines, vertices), reach, rulerOf }, () => true).tree;
  for (const end of vertices) {
    const found = tree ? nearestSegment(lines, tree, end, reach, rulerOf(lines.owners[end])) : undefined;
    if (found && tolerance > 0 && found.distance <= tolerance) continue;
    const site = lines.siteOf(end);
    const miss = found?.distance ?? Infinity;
    const nearest = miss <= shown ? { ...lines.siteOf(found!.segment), distance: miss } : undefined;
    const repair = miss <= repairWidth && { repair: endRepair(layer, site, miss, repairWidth) };
    yield { kind: 'looseEnd', ...site, place: pointAt(lines.xy, end), nearest, ...repair };
  }
}

/** Of repeated first vertices, a loose end is the first, but only the last is on a segment. */
function* onSegments(lines: Lines, ends: readonly number[]): Generator<number> {
  for (const end of ends) {
    const [first] = lines.pathAround(end);
    let vertex = end;
    if (end === first) while (equalAt(lines.xy, vertex, vertex + 1)) vertex++;
    yield vertex;
  }
}
