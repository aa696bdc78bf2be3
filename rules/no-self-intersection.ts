import { nameOf, polygonFaults, repairOf, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

const ALWAYS = ['selfCrossing', 'selfTouch', 'retrace', 'ringsCross', 'ringsShareEdge', 'tooTangled'] as const;
const ALL = [...ALWAYS, 'holeFormingTouch'] as const;

export default defineRule({
  meta: {
    description: 'Disallow rings that cross, retrace or touch themselves, and rings of one polygon that cross',
    repairable: true,
    messages: {
      selfCrossing: '{{Ring}} of {{feature}} crosses itself at {{place}}, segments {{otherSegment}} and {{segment}}',
      selfTouch: '{{Ring}} of {{feature}} touches itself at {{place}}, segments {{otherSegment}} and {{segment}}',
      holeFormingTouch:
        '{{Ring}} of {{feature}} touches itself at {{place}}, segments {{otherSegment}} and {{segment}}; make the loop a hole of its own',
      retrace:
        '{{Ring}} of {{feature}} runs over itself from {{place}} to {{end}}, segments {{otherSegment}} and {{segment}}',
      ringsCross: '{{Ring}} of {{feature}} crosses {{otherRing}} at {{place}}',
      ringsShareEdge: '{{Ring}} of {{feature}} shares an edge with {{otherRing}} from {{place}} to {{end}}',
      tooTangled: '{{Ring}} of {{feature}} is too tangled to check beyond {{place}}',
    },
    brief: {
      selfCrossing: 'This outline crosses itself',
      selfTouch: 'This outline touches itself',
      holeFormingTouch: 'This outline touches itself',
      retrace: 'This outline runs over itself',
      ringsCross: 'This hole crosses an outline',
      ringsShareEdge: 'This hole shares an edge with an outline',
      tooTangled: 'This outline is too tangled to check',
    },
    schema: {
      allowSelfTouch: {
        type: 'boolean',
        default: false,
        description: 'Admit a ring that touches itself to form a hole, as Esri software does',
      },
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const fault of polygonFaults(geometry, { kinds: context.options.allowSelfTouch ? ALWAYS : ALL })) {
        const { kind, node, vertex, other, place, end } = fault;
        const otherRing = `${other.node.isHole ? '' : 'the '}${nameOf(other.node)}`;
        const data = { Ring: titleOf(node), otherRing, segment: vertex, otherSegment: other.vertex, place, end };
        const repair = repairOf(geometry);
        if (!context.report({ node, vertex, geometry: fault.geometry, messageId: kind, data, repair })) return;
      }
    },
  }),
});
