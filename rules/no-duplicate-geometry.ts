import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode } from '../src/engine/rule.js';
import type { Box } from '../src/geometry/box.js';
import { canonicalForm } from '../src/geometry/canonical.js';
import { groupBy } from '../src/util/collections.js';

export default defineRule({
  meta: {
    description: 'Disallow features with equal geometry',
    messages: { duplicate: '{{feature}} has the same geometry as {{other}}' },
    scope: 'neighbors',
    needs: () => ({ kinds: ['Point', 'Line', 'Polygon'], properties: [] }),
  },
  create: (context) => ({
    Layer({ features }) {
      for (const candidates of withLikeBoxes(features)) {
        for (const [other, ...copies] of groupBy(candidates, ({ geometries }) => canonicalForm(geometries)).values()) {
          for (const node of copies) {
            const geometry = node.geometry ?? undefined;
            context.report({ node, messageId: 'duplicate', data: { other }, geometry, related: [other] });
          }
        }
      }
    },
  }),
});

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
