import type { Point, Position } from 'geojson';
import type { FeatureNode, LayerNode, LineNode } from '../engine/rule.js';
import { pointAt } from '../geometry/flat-geometry.js';
import type { XY } from '../geometry/flat-geometry.js';
import { Junction } from '../geometry/lines/junction-pairs.js';
import type { Passage } from '../geometry/lines/junction-pairs.js';
import { nearestSegment } from '../geometry/lines/nearest-segment.js';
import { analyseNetwork } from '../geometry/lines/network.js';
import type { Network } from '../geometry/lines/network.js';
import { sideOfPlane } from '../geometry/space/predicates.js';
import type { Vector } from '../geometry/space/vector.js';
import { ensure, groupBy } from '../util/collections.js';
import { candidatesOf, linesOf } from './lines.js';
import type { Lines } from './lines.js';
import { pointGeometry } from './results.js';
import type { ByFeature, Site, Unchecked } from './results.js';
import { rulerFor } from './units.js';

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
}

export interface CrossingOptions {
  /** Only features for which this gives the same value are compared. */
  readonly groupBy?: (feature: FeatureNode) => unknown;
  /** If given, lines with Z pass each other where their heights differ by more than this. */
  readonly clearance?: number;
}

/** The points at which a feature meets an earlier one, where one or both have no vertex. */
export function* crossings(layer: LayerNode, options: CrossingOptions = {}): ByFeature<Crossing | Unchecked> {
  const { features } = layer;
  const lines = linesOf(layer);
  const { unnoded, unchecked } = networkOf(layer);
  const uncheckedOf = groupBy(unchecked, (vertex) => lines.owners[vertex]);
  const visits = new Map<number, [Junction, Passage][]>([...uncheckedOf.keys()].map((owner) => [owner, []]));
  for (const { place, passages } of unnoded) {
    for (const group of groupBy(passages, ({ owner }) => options.groupBy?.(features[owner])).values()) {
      if (group.length === 1) continue;
      const junction = new Junction(place, group);
      for (const passage of group) ensure(visits, passage.owner, () => []).push([junction, passage]);
    }
  }
  function* resultsOf(owner: number): Generator<Crossing | Unchecked> {
    for (const vertex of uncheckedOf.get(owner) ?? []) yield lines.unchecked(vertex);
    for (const [junction, passage] of visits.get(owner)!) yield* crossingsAt(lines, junction, passage, options);
  }
  for (const owner of [...visits.keys()].sort((a, b) => a - b)) yield [features[owner], resultsOf(owner)];
}

function* crossingsAt(
  lines: Lines,
  junction: Junction,
  own: Passage,
  { clearance }: CrossingOptions,
): Generator<Crossing | Unchecked> {
  const { place } = junction;
  const isCrowded = (passage: Passage): boolean => junction.partnerOf(passage, MAX_HEIGHT_PARTNERS) !== undefined;
  if (clearance !== undefined && isCrowded(own)) {
    yield lines.unchecked(own.segment);
    return;
  }
  const siteOf = ({ segment, vertex }: Passage): Crossing['other'] => ({
    ...lines.siteOf(vertex < 0 ? segment : vertex),
    hasVertex: vertex >= 0,
  });
  for (let i = 0, other; (other = junction.partnerOf(own, i)) && other.owner < own.owner; i++) {
    if (clearance !== undefined) {
      if (isCrowded(other) || areApart(lines.siteOf(own.segment), lines.siteOf(other.segment), place, clearance))
        continue;
    }
    yield { kind: 'crossing', ...siteOf(own), other: siteOf(other), place: [...place], geometry: pointGeometry(place) };
  }
}

/** Whether two segments that meet on the map differ in height there. With no clearance, the test is exact. */
function areApart(own: Site<LineNode>, other: Site<LineNode>, [x, y]: XY, clearance: number): boolean {
  const ends = [own, other].flatMap(({ node, vertex }) => [node.position(vertex), node.position(vertex + 1)]);
  if (ends.some(({ length }) => length < 3)) return false;
  const [a, b, c, d] = ends as unknown as Vector[];
  const heightOn = (from: Vector, to: Vector): number =>
    from[2] + ((to[2] - from[2]) * Math.hypot(x - from[0], y - from[1])) / Math.hypot(to[0] - from[0], to[1] - from[1]);
  return clearance > 0 ? Math.abs(heightOn(a, b) - heightOn(c, d)) > clearance : sideOfPlane(a, b, c, d) !== 0;
}

export interface LooseEnd extends Site<LineNode> {
  readonly kind: 'looseEnd';
  readonly place: Position;
  /** The nearest segment of another line, if one is within `reach`. The distance is in the units of the end's feature. */
  readonly nearest: (Site<LineNode> & { readonly distance: number }) | undefined;
}

export interface LooseEndOptions {
  /** How far from each end to look for another line; by default it does not look. */
  readonly reach?: number;
}

/** The ends of lines that meet no line. */
export function* looseEnds(layer: LayerNode, { reach }: LooseEndOptions = {}): Iterable<LooseEnd | Unchecked> {
  const lines = linesOf(layer);
  const network = networkOf(layer);
  for (const vertex of network.unchecked) yield lines.unchecked(vertex);
  for (const end of network.looseEnds) {
    const { node, vertex } = lines.siteOf(end);
    const place = pointAt(lines.xy, end);
    const first = end - vertex;
    const isOther = (segment: number): boolean => segment < first || segment >= first + node.length;
    const found =
      reach === undefined ? undefined : nearestSegment(lines, place, reach, rulerFor(node.geometry.units), isOther);
    const nearest = found && { ...lines.siteOf(found.segment), distance: found.distance };
    yield { kind: 'looseEnd', node, vertex, place, nearest };
  }
}
