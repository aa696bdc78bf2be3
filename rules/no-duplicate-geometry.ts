import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode } from '../src/engine/rule.js';
import { canonicalForm } from '../src/geometry/canonical.js';
import { forEachRun, groupBy } from '../src/geometry/collections.js';
import { equalAt } from '../src/geometry/predicates.js';
import { PointSorter } from '../src/geometry/sort-points.js';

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
function withLikeBoxes(features: readonly FeatureNode[]): FeatureNode[][] {
  const keys = new Float64Array(2 * features.length);
  features.forEach(({ box }, i) => {
    keys[2 * i] = box[0] / 2 + box[2] / 3;
    keys[2 * i + 1] = box[1] / 2 + box[3] / 3;
  });
  const order = new PointSorter().sort(keys, features.length);
  const groups: FeatureNode[][] = [];
  forEachRun(
    features.length,
    (i) => !equalAt(keys, order[i - 1], order[i]),
    (start, end) => {
      if (end - start > 1) groups.push(Array.from(order.slice(start, end).sort(), (i) => features[i]));
    },
  );
  return groups;
}
