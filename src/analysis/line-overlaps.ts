import type { LineString, MultiLineString, Point, Position } from 'geojson';
import { MAX_FINDINGS } from '../engine/rule.js';
import type { GeometryNode, LayerNode, LineNode } from '../engine/rule.js';
import type { Units } from '../formats/source.js';
import { isMonotone } from '../geometry/flat-geometry.js';
import { exactOverlaps } from '../geometry/lines/exact-overlaps.js';
import { visitJunctions } from '../geometry/lines/junctions.js';
import type { JunctionVisitor } from '../geometry/lines/junctions.js';
import type { SharedStretch } from '../geometry/lines/line-set.js';
import { nearOverlaps } from '../geometry/lines/near-overlaps.js';
import { candidatesOf, Lines, linesOf } from './lines.js';
import { linesGeometry, pointGeometry } from './results.js';
import type { ByFeature, Site, ToleranceOptions, Unchecked } from './results.js';
import { commonUnits, rulerFor } from './units.js';

/** Its site is on the later of the two lines. */
export interface LineOverlap extends Site<LineNode> {
  readonly kind: 'overlap';
  /** On the same line, on another of the same feature, or on an earlier feature. */
  readonly other: Site<LineNode>;
  readonly place: Position;
  readonly end: Position;
  readonly length: number;
  readonly units: Units;
  readonly geometry: LineString | MultiLineString;
}

/** The stretches along which a feature's lines lie on its own or an earlier one's, or run within `tolerance` of them. */
export function* lineOverlaps(
  layer: LayerNode,
  { tolerance = 0 }: ToleranceOptions = {},
): ByFeature<LineOverlap | Unchecked> {
  const { features } = layer;
  if (features.length === 0) return;
  const lines = linesOf(layer);
  const { byOwner, unchecked } =
    tolerance > 0
      ? nearOverlaps(lines, tolerance, (owner) => rulerFor(features[owner].units))
      : {
          byOwner: exactOverlaps(lines, candidatesOf(layer)?.segments, (owner) => features[owner].standing),
          unchecked: new Map<number, number>(),
        };
  function* resultsOf(owner: number, stretches: Iterable<SharedStretch>): Generator<LineOverlap | Unchecked> {
    if (unchecked.has(owner)) yield lines.unchecked(unchecked.get(owner)!);
    for (const stretch of stretches) yield toOverlap(lines, stretch);
  }
  for (const [owner, stretches] of byOwner) yield [features[owner], resultsOf(owner, stretches)];
}

function toOverlap(lines: Lines, stretch: SharedStretch): LineOverlap {
  const [{ node, vertex }, other] = [lines.siteOf(stretch.segment), lines.siteOf(stretch.other)];
  const units = commonUnits([node.geometry.feature, other.node.geometry.feature]);
  const length = stretch.lines.reduce((sum, part) => sum + rulerFor(units).length(part), 0);
  const [first] = stretch.lines;
  const [place, end] = [[...first[0]], [...first.at(-1)!]];
  return { kind: 'overlap', node, vertex, other, place, end, length, units, geometry: linesGeometry(stretch.lines) };
}

/** Its site is on the later of the two lines. */
export interface SelfContact extends Site<LineNode> {
  readonly kind: 'point';
  readonly other: Site<LineNode>;
  readonly place: Position;
  readonly geometry: Point;
}

/**
 * Where the lines of one geometry meet, other than end to end: what keeps it from being simple in OGC's sense. The
 * search for points ends once it has more than a rule may report.
 */
export function selfContacts(geometry: GeometryNode): Iterable<SelfContact | LineOverlap | Unchecked> {
  if (geometry.holds !== 'Line' || (geometry.pathStarts.length === 2 && isMonotone(geometry.xy))) return [];
  const lines = new Lines([geometry], [0]);
  const found: (SelfContact | LineOverlap | Unchecked)[] = [];
  let hasOverlap = false;
  const visitor: JunctionVisitor = {
    junction(rays, placeOf) {
      // Rays that share a direction belong to a stretch, which is found whole below.
      if (rays.at(-1)!.direction < rays.length) hasOverlap = true;
      else if (!rays.every(({ isEnd }) => isEnd)) {
        const vertices = rays.map(({ vertex, segment }) => (vertex < 0 ? segment : vertex)).sort((a, b) => a - b);
        const [site, other, place] = [lines.siteOf(vertices.at(-1)!), lines.siteOf(vertices[0]), placeOf()];
        found.push({ kind: 'point', ...site, other, place, geometry: pointGeometry(place) });
      }
      return found.length <= MAX_FINDINGS;
    },
    giveUp: (vertex) => found.push(lines.unchecked(vertex)),
  };
  visitJunctions(lines, visitor, geometry.feature.workspace);
  if (hasOverlap)
    for (const [, stretches] of exactOverlaps(lines))
      for (const stretch of stretches) found.push(toOverlap(lines, stretch));
  return found;
}
