import { polygonFaults, repairOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

const KINDS = ['partsOverlap', 'partsShareEdge', 'nestedPart', 'partsTooTangled'] as const;

export default defineRule({
  meta: {
    description: 'Disallow parts of a MultiPolygon that share area or an edge',
    repairable: true,
    messages: {
      partsOverlap: 'Parts {{otherPart}} and {{part}} of {{feature}} overlap at {{place}}',
      partsShareEdge:
        'Parts {{otherPart}} and {{part}} of {{feature}} share an edge from {{place}} to {{end}}; merge them',
      nestedPart: 'Part {{part}} of {{feature}}, at {{place}}, lies inside part {{otherPart}}',
      partsTooTangled: 'Part {{part}} of {{feature}} meets other parts too often to check it beyond {{place}}',
    },
    brief: {
      partsOverlap: 'Two parts of this shape overlap',
      partsShareEdge: 'Two parts of this shape share an edge',
      nestedPart: 'One part of this shape lies inside another',
      partsTooTangled: 'This shape is too tangled to check',
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const fault of polygonFaults(geometry, { kinds: KINDS })) {
        const { kind, node, other, place, end } = fault;
        const data = { part: node.polygon.index, otherPart: other.node.polygon.index, place, end };
        if (!context.report({ ...fault, messageId: kind, data, repair: repairOf(geometry) })) return;
      }
    },
  }),
});
