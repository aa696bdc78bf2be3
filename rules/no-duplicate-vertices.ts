import { repeatedVertices, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow consecutive equal positions',
    fixable: true,
    messages: { repeated: '{{Path}} of {{feature}} repeats the vertex {{place}} {{times}}' },
    brief: 'This corner is there more than once',
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const { node, vertex, count } of repeatedVertices(geometry)) {
        const data = {
          Path: titleOf(node),
          place: node.position(vertex),
          times: count === 1 ? 'once' : `${count} times`,
        };
        if (!context.report({ node, vertex, messageId: 'repeated', data, fix: 'drop-repeats' })) return;
      }
    },
  }),
});
