// What the analyses of areas share.
import type { FeatureNode, GeometryNode, LayerNode } from '../engine/rule.js';
import type { Area } from '../geometry/areas/area.js';
import { Coverage } from '../geometry/areas/coverage.js';
import { areIdentical } from '../geometry/canonical.js';
import type { XY } from '../geometry/flat-geometry.js';
import { groupBy } from '../util/collections.js';
import { equalFeatures, groupEqual } from './duplicates.js';
import { geometriesOf } from './geometries.js';
import { isArea, isInvalidArea, judgedArea } from './judged-area.js';
import type { Site } from './results.js';

/** A feature that is left out, since there is no telling what it covers. */
export interface UncheckedArea {
  readonly node: FeatureNode;
  readonly reason: string;
}

interface LayerCoverage {
  /** Without the copies, which cover nothing that their originals do not. */
  readonly judged: readonly FeatureNode[];
  /** Those of each feature that has any, in order. */
  readonly copies: ReadonlyMap<FeatureNode, readonly FeatureNode[]>;
  readonly unchecked: readonly UncheckedArea[];
  /** How the judged features cover the layer. */
  readonly coverage: Coverage;
}

function copiesIn(layer: LayerNode): Map<FeatureNode, FeatureNode[]> {
  const copies = new Map<FeatureNode, FeatureNode[]>();
  for (const equal of equalFeatures(layer)) {
    // What an invalid polygon covers can depend on the way that its rings run.
    const isInvalid = equal[0].geometries.some(isInvalidArea);
    if (isInvalid && typeof judgedArea(equal[0]) === 'string') continue;
    for (const [original, ...rest] of groupBy(equal, ({ standing }) => standing).values())
      copies.set(
        original,
        isInvalid ? rest.filter(({ geometries }) => areIdentical(geometries, original.geometries)) : rest,
      );
  }
  return copies;
}

function analyseCoverage(layer: LayerNode): LayerCoverage {
  const copies = copiesIn(layer);
  const isCopy = new Set([...copies.values()].flat());
  const judged: FeatureNode[] = [];
  const unchecked: UncheckedArea[] = [];
  const tangled = new Map<number, Area>();
  for (const node of layer.features) {
    if (isCopy.size > 0 && isCopy.has(node)) continue;
    const area = node.geometries.some(isInvalidArea) ? judgedArea(node) : undefined;
    if (typeof area === 'string') unchecked.push({ node, reason: area });
    else {
      if (area) tangled.set(judged.length, area.exact);
      judged.push(node);
    }
  }
  const repaired = new Set(Array.from(tangled.keys(), (owner) => judged[owner]));
  const isPlain = (geometry: GeometryNode): boolean => isArea(geometry) && !repaired.has(geometry.feature);
  const { geometries, owners } = geometriesOf(judged, isPlain);
  return { judged, copies, unchecked, coverage: Coverage.of(geometries, owners, tangled) };
}

/** After an edit in a live session, only one block has to be analysed again. */
function analyseByBlocks(layer: LayerNode): LayerCoverage {
  const parts = layer.blocks?.map(coverageOf) ?? [];
  if (parts.length < 2) return parts[0] ?? analyseCoverage(layer);
  let count = 0;
  const coverage = Coverage.joined(
    parts.map(({ coverage, judged }) => ({ coverage, first: (count += judged.length) - judged.length })),
  );
  const judged = ([] as FeatureNode[]).concat(...parts.map((part) => part.judged));
  // No block knows of a copy in another, which matters if it borders a gap.
  if (groupEqual({ features: coverage.exposedOwners().map((owner) => judged[owner]) }).length > 0)
    return analyseCoverage(layer);
  const copies = new Map(parts.flatMap((part) => [...part.copies]));
  return { judged, copies, unchecked: parts.flatMap(({ unchecked }) => unchecked), coverage };
}

export const coverageOf = (layer: LayerNode): LayerCoverage => layer.analyse(analyseByBlocks);

/** The features that `polygonOverlaps` and `gaps` leave out, but for those whose box meets no other's. */
export function* uncheckedAreas(layer: LayerNode): Iterable<UncheckedArea> {
  for (const { node, reason } of coverageOf(layer).unchecked) if (layer.near(node).length > 0) yield { node, reason };
}

/** The vertex of the feature's polygons that is nearest to a place, for a report to point at. */
export function nearestVertex(feature: FeatureNode, [x, y]: XY): Site<GeometryNode> {
  const areas = feature.geometries.filter((geometry) => isArea(geometry) && geometry.xy.length > 0);
  let nearest = { node: areas[0], vertex: 0 };
  let least = Infinity;
  for (const node of areas) {
    for (let vertex = 0; 2 * vertex < node.xy.length; vertex++) {
      const distance = Math.abs(node.xy[2 * vertex] - x) + Math.abs(node.xy[2 * vertex + 1] - y);
      if (distance < least) [nearest, least] = [{ node, vertex }, distance];
    }
  }
  return nearest;
}
