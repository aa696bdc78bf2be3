import { asArea, couldBeFeature, gaps, uncheckedAreas } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow enclosed areas that no feature covers',
    messages: {
      gap: 'Gap of {{area}} at {{place}}, between {{feature}} and {{others}}',
      hole: 'Gap of {{area}} at {{place}}, within {{feature}}',
      open: 'Gap of {{area}} at {{place}}, between {{feature}} and {{others}}, that is open to the outside',
      unchecked: '{{feature}} was not checked for gaps: {{reason}}',
      manyUnchecked: '{{count}} of {{total}} features were not checked for gaps, such as {{feature}}: {{reason}}',
    },
    brief: {
      gap: 'There is a gap of {{area}} {{unit}} here',
      hole: 'There is a gap of {{area}} {{unit}} here',
      open: 'There is a gap of {{area}} {{unit}} here',
    },
    schema: {
      maxWidth: { type: 'number', minimum: 0, description: 'Leave wider gaps alone, such as lakes and squares' },
      tolerance: { type: 'number', minimum: 0, default: 0, description: 'Ignore gaps no wider than this' },
      allowHoles: { type: 'boolean', description: 'Leave alone a hole that only one feature borders' },
      openWidth: {
        type: 'number',
        minimum: 0,
        description: 'Also report strips up to this wide that are open to the outside',
      },
      stepByStep: { type: 'boolean', description: 'In an editor, do not refuse a gap that is as wide as a feature' },
      repairWidth: { type: 'number', minimum: 0, description: 'A repair closes gaps up to this wide' },
      prefer: {
        type: 'string',
        enum: ['longest-border', 'larger', 'smaller'],
        allowProperty: true,
        description: 'Who gets the ground; by default the feature with the longest border',
      },
    },
    repairable: true,
    repairsWith: 'repairWidth',
    scope: 'layer',
    needs: () => ({ kinds: ['Polygon'], properties: [] }),
  },
  create: (context) => ({
    Layer(layer) {
      for (const { node, reason } of uncheckedAreas(layer))
        context.report({ node, messageId: 'unchecked', data: { reason }, summary: 'manyUnchecked' });
      for (const gap of gaps(layer, context.options)) {
        const { node, vertex, geometry, others: related, area, units, place, repair } = gap;
        const others = related.length === 1 ? related[0] : `${related.length} others`;
        const data = { area: asArea(area, units), place, others };
        const messageId = gap.isOpen ? 'open' : related.length > 0 ? 'gap' : 'hole';
        const isUnfinished = context.options.stepByStep && couldBeFeature(gap);
        context.report({ node, vertex, geometry, messageId, data, related, isUnfinished, repair });
      }
    },
  }),
});
