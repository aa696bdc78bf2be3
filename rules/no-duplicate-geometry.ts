import { duplicates } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow features with equal geometry',
    messages: { duplicate: '{{feature}} has the same geometry as {{other}}' },
    brief: 'This shape is a copy of another',
    scope: 'neighbors',
    needs: () => ({ kinds: ['Point', 'Line', 'Polygon'], properties: [] }),
  },
  create: (context) => ({
    Layer(layer) {
      for (const { node, other, geometry } of duplicates(layer))
        context.report({ node, messageId: 'duplicate', data: { other }, geometry, related: [other] });
    },
  }),
});
