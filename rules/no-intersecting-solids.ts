import { nameOf, solidOverlap } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { GeometryNode } from '../src/engine/rule.js';

/** An overlap this shallow is likely rounding. It changes the message, not what is reported. */
const HAIR = 0.001;

export default defineRule({
  meta: {
    description: 'Disallow solids that pass through or hold one another',
    messages: {
      through: '{{feature}} passes into polygon {{otherFace}} of {{other}} at {{place}}, near its own edge {{edge}}',
      hair: '{{feature}} enters {{other}} by a hair at {{place}}; if they are meant to share a face, set a tolerance of {{hair}}',
      inside: '{{feature}} lies inside {{other}}, at {{place}}',
      around: '{{feature}} holds {{other}}, at {{place}}',
    },
    schema: {
      tolerance: {
        type: 'number',
        minimum: 0,
        default: 0,
        description: 'Ignore solids that a move this long would part',
      },
    },
    scope: 'neighbors',
    needs: () => ({ kinds: ['Polygon'], properties: [] }),
  },
  create(context) {
    const { tolerance } = context.options;
    function reportOverlap(own: GeometryNode, theirs: GeometryNode): boolean {
      const overlap = solidOverlap(own, theirs, { tolerance });
      if (!overlap) return false;
      const { kind, edge, otherFace, place, geometry } = overlap;
      const isHair = kind === 'through' && tolerance < HAIR && !solidOverlap(own, theirs, { tolerance: HAIR });
      const other = theirs.feature;
      const data = { other, place, edge: edge && nameOf(edge), hair: HAIR, otherFace: otherFace?.index };
      context.report({ node: own, ...edge, messageId: isHair ? 'hair' : kind, data, geometry, related: [other] });
      return true;
    }
    return {
      Feature(feature) {
        const solids = feature.geometries.filter(({ z, isSurface }) => z !== undefined || isSurface);
        for (const other of solids.length > 0 ? context.neighbors(feature) : []) {
          if (other.index < feature.index)
            solids.some((own) => other.geometries.some((theirs) => reportOverlap(own, theirs)));
        }
      },
    };
  },
});
