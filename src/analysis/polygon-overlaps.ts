import type { MultiPolygon, Polygon, Position } from 'geojson';
import { noRepair } from '../engine/joint-repair.js';
import type { FeatureNode, GeometryNode, LayerNode, Repair } from '../engine/rule.js';
import type { Units } from '../formats/source.js';
import type { Area } from '../geometry/areas/area.js';
import { Outline } from '../geometry/areas/outline.js';
import { commonBox, overlapOf, reachesInto } from '../geometry/areas/overlap.js';
import { overlapPartners } from '../geometry/areas/partners.js';
import type { XY } from '../geometry/flat-geometry.js';
import { BoxIndex } from '../geometry/index/box-index.js';
import { coverageOf, nearestVertex } from './coverage.js';
import { judgedArea } from './judged-area.js';
import type { JudgedArea } from './judged-area.js';
import { regionsGeometry } from './results.js';
import type { ByFeature, Site, ToleranceOptions } from './results.js';
import { REASONS, sliverRepair } from './sliver-repair.js';
import type { SliverRepairOptions } from './sliver-repair.js';
import { commonUnits, rulerFor } from './units.js';

export interface PolygonOverlap extends Site<GeometryNode> {
  readonly other: FeatureNode;
  /** A corner of the largest piece. */
  readonly place: Position;
  readonly area: number;
  readonly units: Units;
  readonly geometry: Polygon | MultiPolygon;
  /** With `repairWidth`: closes the pieces that are no wider. */
  readonly repair?: Repair;
}

/**
 * The area that each feature shares with each earlier one, less the pieces no wider than `tolerance`. A copy of a
 * feature is paired only with that, and stands in no other pair.
 */
export function* polygonOverlaps(
  layer: LayerNode,
  options: ToleranceOptions & SliverRepairOptions = {},
): ByFeature<PolygonOverlap> {
  for (const [feature, others] of candidatePairs(layer))
    if (others.length > 0) yield [feature, overlapsWith(layer, feature, others, options)];

  const ofCopies = new Map<FeatureNode, PolygonOverlap>();
  for (const [original, copies] of coverageOf(layer).copies) {
    for (const overlap of overlapsWith(layer, original, [original], options))
      for (const copy of copies) ofCopies.set(copy, overlap);
  }
  for (const feature of ofCopies.size > 0 ? layer.features : []) {
    const overlap = ofCopies.get(feature);
    if (!overlap) continue;
    const { other, place, area, units, geometry } = overlap;
    const { node, vertex } = nearestVertex(feature, place as XY);
    const repair = options.repairWidth !== undefined && { repair: noRepair(REASONS.overHalf) };
    yield [feature, [{ node, vertex, other, place, area, units, geometry, ...repair }]];
  }
}

const exactArea = (judged: FeatureNode): Area => (judgedArea(judged) as JudgedArea).exact;

function* overlapsWith(
  layer: LayerNode,
  feature: FeatureNode,
  others: readonly FeatureNode[],
  options: ToleranceOptions & SliverRepairOptions,
): Generator<PolygonOverlap> {
  const { tolerance = 0 } = options;
  for (const other of others) {
    const window = commonBox(feature.box, other.box);
    if (!window) continue;
    const units = commonUnits([feature, other]);
    const regions = overlapOf(exactArea(feature), exactArea(other), window, feature.workspace)
      .map(({ rings }) => ({ rings, outline: Outline.of(rings, rulerFor(units)) }))
      .filter(({ outline }) => tolerance === 0 || outline.isWiderThan(tolerance))
      .sort((a, b) => b.outline.area - a.outline.area);
    if (regions.length === 0) continue;
    const [[place]] = regions[0].rings;
    const area = regions.reduce((sum, { outline }) => sum + outline.area, 0);
    const { node, vertex } = nearestVertex(feature, place);
    const repair = sliverRepair(layer, 'overlap', [feature, other], regions, options);
    yield { node, vertex, other, place: [...place], area, units, geometry: regionsGeometry(regions), ...repair };
  }
}

/** Each feature that passes the prefilter, with the earlier ones that it may overlap, in order. */
function* candidatePairs(layer: LayerNode): Generator<[FeatureNode, FeatureNode[]]> {
  const candidates = prefilter(layer);
  const partners = overlapPartners(candidates.map(exactArea));
  const isCandidate = new Set(candidates);
  // Those that the sweep dropped are paired by their boxes instead. Most lie in a pile, so a rule soon has enough.
  const dropped = candidates.filter((_, i) => !partners[i]);
  const index = new BoxIndex(dropped.length, (i) => dropped[i].box);
  for (const [i, feature] of candidates.entries()) {
    const known = partners[i];
    const others = known
      ? new Set([...Array.from(known, (j) => candidates[j]), ...index.search(feature.box).map((j) => dropped[j])])
      : layer.near(feature).filter((other) => isCandidate.has(other));
    yield [feature, [...others].filter(({ index }) => index < feature.index).sort((a, b) => a.index - b.index)];
  }
}

const FEW_BOXES = 2;
/** With more crossings than this and one for every other feature, hardly a feature would be left out. */
const FEW_CROSSINGS = 50;

/** The features that may lie where the layer is covered twice. In doubt it keeps one, so it affects only speed. */
function prefilter(layer: LayerNode): readonly FeatureNode[] {
  const { judged, coverage } = coverageOf(layer);
  const boxes = coverage.crowdedBoxes(FEW_CROSSINGS + judged.length / 2);
  if (!boxes) return judged;
  const index = new BoxIndex(boxes.length, (i) => boxes[i]);
  // Without a budget, nested features such as contour bands would each be tried against every box.
  let budget = 16 * judged.length;
  return judged.filter((feature) => {
    if (budget < 0) return true;
    const near = index.search(feature.box);
    budget -= near.length;
    return near.length > FEW_BOXES || near.some((i) => reachesInto(exactArea(feature), boxes[i], feature.workspace));
  });
}
