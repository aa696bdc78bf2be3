import { asArea, polygonOverlaps, uncheckedAreas } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow features whose interiors share area',
    messages: {
      overlap: '{{feature}} overlaps {{other}} by {{area}} at {{place}}',
      unchecked: '{{feature}} was not checked for overlaps: {{reason}}',
      manyUnchecked: '{{count}} of {{total}} features were not checked for overlaps, such as {{feature}}: {{reason}}',
    },
    brief: { overlap: 'This shape overlaps another by {{area}} {{unit}}' },
    schema: {
      tolerance: { type: 'number', minimum: 0, default: 0, description: 'Ignore overlaps no wider than this' },
      repairWidth: { type: 'number', minimum: 0, description: 'A repair closes overlaps up to this wide' },
      prefer: {
        type: 'string',
        enum: ['longest-border', 'larger', 'smaller'],
        allowProperty: true,
        description: 'Who keeps the ground; by default the feature with the longest border',
      },
    },
    repairable: true,
    repairsWith: 'repairWidth',
    scope: 'neighbors',
    needs: () => ({ kinds: ['Polygon'], properties: [] }),
  },
  create: (context) => ({
    Layer(layer) {
      for (const { node, reason } of uncheckedAreas(layer))
        context.report({ node, messageId: 'unchecked', data: { reason }, summary: 'manyUnchecked' });
      for (const [, overlaps] of polygonOverlaps(layer, context.options)) {
        for (const { node, vertex, geometry, other, area, units, place, repair } of overlaps) {
          const data = { other, area: asArea(area, units), place };
          if (!context.report({ node, vertex, geometry, messageId: 'overlap', data, related: [other], repair })) break;
        }
      }
    },
  }),
});
