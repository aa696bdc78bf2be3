import { nameOf, polygonFaults, repairOf, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow touching rings that cut a polygon in two',
    repairable: true,
    messages: {
      splitInterior: '{{Ring}} of {{feature}} touches {{otherRing}} at {{place}}, which cuts the interior in two',
      tooTangled: '{{Ring}} of {{feature}} is too tangled to check the holes of its polygon',
    },
    brief: 'Holes cut this shape in two',
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const fault of polygonFaults(geometry, { kinds: ['splitInterior', 'tooTangled'] })) {
        const { node, other, place } = fault;
        if (node.polygon.rings.length <= 1) continue;
        const otherRing = `${other.node.isHole ? '' : 'the '}${nameOf(other.node)}`;
        const data = { Ring: titleOf(node), otherRing, place };
        if (!context.report({ ...fault, messageId: fault.kind, data, repair: repairOf(geometry) })) return;
      }
    },
  }),
});
