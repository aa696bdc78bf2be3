import { defineRule } from '../src/engine/rule.js';
import { Outline } from '../src/geometry/areas/outline.js';
import { commonBox, overlapOf } from '../src/geometry/areas/overlap.js';
import { areaOf, nearestVertex, regionsGeometry } from './support/areas.js';
import { formatArea, rulerFor } from './support/measures.js';

export default defineRule({
  meta: {
    description: 'Disallow features whose interiors share area',
    messages: { overlap: '{{feature}} overlaps {{other}} by {{area}} at {{place}}' },
    schema: {
      tolerance: { type: 'number', minimum: 0, default: 0, description: 'Ignore overlaps no wider than this' },
    },
    scope: 'neighbors',
    needs: () => ({ kinds: ['Polygon'], properties: [] }),
  },
  create: (context) => ({
    Feature(feature) {
      const { tolerance } = context.options;
      const own = areaOf(feature);
      if (!own) return;
      const ruler = rulerFor(context.settings, feature);
      for (const other of context.neighbors(feature)) {
        if (other.index > feature.index) return;
        const window = commonBox(feature.box, other.box);
        const theirs = window && areaOf(other);
        if (!theirs) continue;
        const regions = overlapOf(own, theirs, window)
          .map(({ rings }) => ({ rings, outline: Outline.of(rings, ruler) }))
          .filter(({ outline }) => tolerance === 0 || outline.isWiderThan(tolerance))
          .sort((a, b) => b.outline.area - a.outline.area);
        if (regions.length === 0) continue;
        const [[place]] = regions[0].rings;
        const area = formatArea(
          regions.reduce((sum, { outline }) => sum + outline.area, 0),
          ruler,
        );
        const report = { ...nearestVertex(feature, place), geometry: regionsGeometry(regions), related: [other] };
        if (!context.report({ ...report, messageId: 'overlap', data: { other, area, place } })) return;
      }
    },
  }),
});
