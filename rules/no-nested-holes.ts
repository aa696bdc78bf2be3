import { nameOf, polygonFaults, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow a hole inside another hole',
    messages: {
      nestedHole:
        '{{Ring}} of {{feature}}, at {{place}}, lies inside {{otherRing}}; an island must be a part of its own',
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const fault of polygonFaults(geometry, { kinds: ['nestedHole'] })) {
        const { node, other, place } = fault;
        const otherRing = `${other.node.isHole ? '' : 'the '}${nameOf(other.node)}`;
        if (!context.report({ ...fault, messageId: 'nestedHole', data: { Ring: titleOf(node), otherRing, place } }))
          return;
      }
    },
  }),
});
