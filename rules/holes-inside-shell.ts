import { nameOf, polygonFaults, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Require each hole to lie inside its outer ring',
    messages: { holeOutside: '{{Ring}} of {{feature}}, at {{place}}, is not inside {{otherRing}}' },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const fault of polygonFaults(geometry, { kinds: ['holeOutside'] })) {
        const { node, other, place } = fault;
        const otherRing = `${other.node.isHole ? '' : 'the '}${nameOf(other.node)}`;
        if (!context.report({ ...fault, messageId: 'holeOutside', data: { Ring: titleOf(node), otherRing, place } }))
          return;
      }
    },
  }),
});
