import { defineRule } from 'ringlint';
import { distanceBetween, formatLength } from 'ringlint/analysis';

export default defineRule({
  meta: {
    description: 'Require the points of different features to keep apart',
    messages: { close: '{{feature}} is only {{distance}} from {{other}}' },
    schema: { spacing: { type: 'number', minimum: 0, default: 50 } },
    scope: 'neighbors',
    needs: ({ spacing }) => ({ kinds: ['Point'], properties: [], reach: spacing }),
  },
  create: (context) => ({
    Point({ position, geometry: { feature, units } }) {
      const { spacing } = context.options;
      // Neighbours are found by their boxes, so some are further away than the spacing.
      for (const other of context.neighbors(feature, spacing)) {
        if (other.index > feature.index) return;
        for (const point of other.geometries.flatMap(({ points }) => points)) {
          const distance = distanceBetween(position, point.position, units);
          if (distance >= spacing) continue;
          const data = { other, distance: formatLength(distance, units) };
          if (!context.report({ messageId: 'close', data, related: [other] })) return;
        }
      }
    },
  }),
});
