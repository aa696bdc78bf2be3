import type { Geometry } from 'geojson';
import type { FeatureNode, LayerNode } from '../engine/rule.js';
import type { Box } from '../geometry/box.js';
import { areIdentical, canonicalForm, checksumOf } from '../geometry/canonical.js';
import { wholeGeometry } from '../geometry/to-geojson.js';
import { groupBy } from '../util/collections.js';

export interface Duplicate {
  readonly node: FeatureNode;
  /** The first feature with that geometry. */
  readonly other: FeatureNode;
  readonly geometry: Geometry;
}

/** The features whose geometry is an earlier one's, but for start vertex, direction, repeats and order of parts. */
export function* duplicates(layer: LayerNode): Iterable<Duplicate> {
  const firsts = new Map<FeatureNode, FeatureNode>();
  for (const group of equalFeatures(layer)) for (const node of group.slice(1)) firsts.set(node, group[0]);
  if (firsts.size === 0) return;
  for (const node of layer.features)
    if (firsts.has(node)) yield { node, other: firsts.get(node)!, geometry: wholeGeometry(node)! };
}

/** The groups of two or more features that have equal geometry, each in order. */
export const equalFeatures = (layer: LayerNode): readonly FeatureNode[][] => layer.analyse(groupEqual);

export function groupEqual({ features }: Pick<LayerNode, 'features'>): FeatureNode[][] {
  return [...withLikeBoxes(features)].flatMap((candidates) => {
    // Most copies are so number for number, which is far quicker to see.
    const identical = [...groupBy(candidates, ({ geometries }) => checksumOf(geometries)).values()].flatMap((alike) =>
      alike.every(({ geometries }) => areIdentical(geometries, alike[0].geometries))
        ? [alike]
        : alike.map((feature) => [feature]),
    );
    if (identical.length === 1) return identical;
    return [...groupBy(identical, ([{ geometries }]) => canonicalForm(geometries)).values()]
      .map((groups) => groups.flat().sort((a, b) => a.index - b.index))
      .filter(({ length }) => length > 1);
  });
}

/** Groups of features that may have the same box. Only these are worth comparing in full. */
function withLikeBoxes(features: readonly FeatureNode[]): Iterable<FeatureNode[]> {
  const keys = new Float64Array(features.length);
  for (let i = 0; i < keys.length; i++) keys[i] = keyOf(features[i].box);
  const sorted = keys.toSorted();
  const repeated = new Set<number>();
  for (let i = 1; i < sorted.length; i++) if (sorted[i] === sorted[i - 1]) repeated.add(sorted[i]);
  const candidates = repeated.size > 0 ? features.filter((_, i) => repeated.has(keys[i])) : [];
  return groupBy(candidates, ({ box }) => keyOf(box)).values();
}

/** The weights are in no simple ratio, so that the boxes of a regular grid differ. */
const keyOf = (box: Box): number => box[0] / 9.424778 + box[1] / 8.154845 + box[2] / 4.242641 + box[3] / 6.907755;
