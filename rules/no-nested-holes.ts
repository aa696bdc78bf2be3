import { nameOf, polygonFaults, repairOf, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow a hole inside another hole',
    repairable: true,
    messages: {
      nestedHole:
        '{{Ring}} of {{feature}}, at {{place}}, lies inside {{otherRing}}; an island must be a part of its own',
      tooTangled: '{{Ring}} of {{feature}} is too tangled to check the holes of its polygon',
    },
    brief: 'This hole lies inside another',
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const fault of polygonFaults(geometry, { kinds: ['nestedHole', 'tooTangled'] })) {
        const { node, other, place } = fault;
        if (node.polygon.rings.length <= 2) continue;
        const otherRing = `${other.node.isHole ? '' : 'the '}${nameOf(other.node)}`;
        const data = { Ring: titleOf(node), otherRing, place };
        if (!context.report({ ...fault, messageId: fault.kind, data, repair: repairOf(geometry) })) return;
      }
    },
  }),
});
