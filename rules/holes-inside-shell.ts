import { nameOf, polygonFaults, repairOf, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Require each hole to lie inside its outer ring',
    repairable: true,
    messages: {
      holeOutside: '{{Ring}} of {{feature}}, at {{place}}, is not inside {{otherRing}}',
      tooTangled: '{{Ring}} of {{feature}} is too tangled to check the holes of its polygon',
    },
    brief: 'This hole is outside its shape',
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const fault of polygonFaults(geometry, { kinds: ['holeOutside', 'tooTangled'] })) {
        const { node, other, place } = fault;
        if (node.polygon.rings.length <= 1) continue;
        const otherRing = `${other.node.isHole ? '' : 'the '}${nameOf(other.node)}`;
        const data = { Ring: titleOf(node), otherRing, place };
        if (!context.report({ ...fault, messageId: fault.kind, data, repair: repairOf(geometry) })) return;
      }
    },
  }),
});
