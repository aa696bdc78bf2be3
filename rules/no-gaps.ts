import { formatArea, gaps } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow enclosed areas that no feature covers',
    messages: {
      gap: 'Gap of {{area}} at {{place}}, between {{feature}} and {{others}}',
      hole: 'Gap of {{area}} at {{place}}, within {{feature}}',
    },
    schema: {
      maxWidth: { type: 'number', minimum: 0, description: 'Leave wider gaps alone, such as lakes and squares' },
      tolerance: { type: 'number', minimum: 0, default: 0, description: 'Ignore gaps no wider than this' },
    },
    scope: 'layer',
    needs: () => ({ kinds: ['Polygon'], properties: [] }),
  },
  create: (context) => ({
    Layer(layer) {
      for (const gap of gaps(layer, context.options)) {
        const { others: related, area, units, place } = gap;
        const others = related.length === 1 ? related[0] : `${related.length} others`;
        const data = { area: formatArea(area, units), place, others };
        context.report({ ...gap, messageId: related.length > 0 ? 'gap' : 'hole', data, related });
      }
    },
  }),
});
