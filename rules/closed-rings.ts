import { openRings, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Require a ring to end where it starts',
    fixable: true,
    messages: { open: '{{Ring}} of {{feature}} is not closed: it starts at {{first}} and ends at {{last}}' },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const node of openRings(geometry)) {
        const vertex = node.length - 1;
        const data = { Ring: titleOf(node), first: node.position(0), last: node.position(vertex) };
        if (!context.report({ node, vertex, messageId: 'open', data, fix: 'close' })) return;
      }
    },
  }),
});
