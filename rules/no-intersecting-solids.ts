import { nameOf, solidOverlap } from '../src/analysis/index.js';
import type { SolidOverlap } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode, Report } from '../src/engine/rule.js';

/** An overlap this shallow is likely rounding. It changes the message, not what is reported. */
const HAIR = 0.001;

type Overlap = Report<'through' | 'hair' | 'inside' | 'around'> & Pick<SolidOverlap, 'geometry'>;

export default defineRule({
  meta: {
    description: 'Disallow solids that pass through or hold one another',
    messages: {
      through: '{{feature}} passes into polygon {{otherFace}} of {{other}} at {{place}}, near its own edge {{edge}}',
      hair: '{{feature}} enters {{other}} by a hair at {{place}}; if they are meant to share a face, set a tolerance of {{hair}}',
      inside: '{{feature}} lies inside {{other}}, at {{place}}',
      around: '{{feature}} holds {{other}}, at {{place}}',
    },
    brief: 'This solid runs into another',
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
    /** The first overlap between the solids of two features, as seen from the first. */
    function reportOn(feature: FeatureNode, other: FeatureNode): Overlap | undefined {
      for (const solid of feature.geometries) {
        for (const theirs of other.geometries) {
          const overlap = solidOverlap(solid, theirs, { tolerance });
          if (!overlap) continue;
          const { kind, edge, otherFace, place, geometry } = overlap;
          const isHair = kind === 'through' && tolerance < HAIR && !solidOverlap(solid, theirs, { tolerance: HAIR });
          const data = { other, place, edge: edge && nameOf(edge), hair: HAIR, otherFace: otherFace?.index };
          return { node: solid, ...edge, messageId: isHair ? 'hair' : kind, data, geometry, related: [other] };
        }
      }
      return undefined;
    }
    return {
      Feature(feature) {
        if (!feature.geometries.some(({ z, isSurface }) => z !== undefined || isSurface)) return;
        for (const other of context.neighbors(feature)) {
          const report = other.index < feature.index && reportOn(feature, other);
          // With a tolerance, the search for a way to part them may succeed from one side only.
          const mirror = report && reportOn(other, feature);
          if (mirror) context.report({ ...report, mirror: { messageId: mirror.messageId, geometry: mirror.geometry } });
        }
      },
    };
  },
});
