import type { FeatureNode, LayerNode } from '../engine/rule.js';
import type { Box } from '../geometry/box.js';
import { canonicalForm } from '../geometry/canonical.js';
import { groupBy } from '../util/collections.js';

export interface Duplicate {
  readonly node: FeatureNode;
  /** The first feature with that geometry. */
  readonly other: FeatureNode;
}

/** The features whose geometry is an earlier one's, but for start vertex, direction, repeats and order of parts. */
export function* duplicates(layer: LayerNode): Iterable<Duplicate> {
  for (const candidates of withLikeBoxes(layer.features)) {
    for (const [other, ...copies] of groupBy(candidates, ({ geometries }) => canonicalForm(geometries)).values())
      for (const node of copies) yield { node, other };
  }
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
