import { asSize, uncoveredPart } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

const PARTS = { whole: '', boundary: 'the boundary of ', ends: 'the ends of ', interior: 'the interior of ' };

export default defineRule({
  meta: {
    description: 'Require features to be covered by another layer',
    messages: {
      uncovered: '{{feature}} has {{size}}{{part}} not covered by {{cover}}, at {{place}}',
      point: '{{feature}} at {{place}} is not covered by {{cover}}',
      beyond: '{{feature}} has {{size}}{{part}} not covered by {{cover}}, at {{place}}, beside {{other}}',
      notSingle:
        '{{feature}} has {{size}}{{part}} not covered by {{otherPart}}{{other}}, at {{place}}, and no other covers it alone',
      unjudged: '{{feature}} could not be checked, since {{reason}}',
      otherUnjudged: '{{feature}} could not be checked against {{other}}, since {{reason}}',
    },
    brief: {
      uncovered: 'This shape must lie within {{layer}}',
      point: 'This point must lie within {{layer}}',
      beyond: 'This shape must lie within {{layer}}',
      notSingle: 'This shape must lie within one of {{layer}}',
    },
    schema: {
      layer: {
        type: 'array',
        items: { type: 'string' },
        allowSingle: true,
        required: true,
        description: 'The layer that must cover, or a list of them',
      },
      single: { type: 'boolean', default: false, description: 'One feature must cover it alone' },
      part: {
        type: 'string',
        enum: ['whole', 'boundary', 'ends'],
        default: 'whole',
        description: 'What must be covered: `"whole"`, `"boundary"` or `"ends"`',
      },
      otherPart: {
        type: 'string',
        enum: ['whole', 'boundary', 'ends', 'interior'],
        default: 'whole',
        description: 'What of the other features covers: the same, or `"interior"`',
      },
      tolerance: {
        type: 'number',
        minimum: 0,
        default: 0,
        description: 'What is this close to a point, line or boundary counts as on it',
      },
    },
    needs: ({ layer }) => ({ layers: layer }),
  },
  create(context) {
    const { options } = context;
    const layers = options.layer.map((name) => context.layer(name));
    const part = options.part === 'whole' ? '' : ` of its ${options.part}`;
    const otherPart = PARTS[options.otherPart];
    const layer = options.layer.map((name) => JSON.stringify(name)).join(' or ');
    const cover = `${otherPart}layer ${layer}`;
    return {
      Feature(feature) {
        const found = uncoveredPart(feature, layers, options);
        if (!found) return;
        const { other } = found;
        const [named, related] = other ? [{ other }, [other]] : [];
        if (found.kind === 'unjudged') {
          context.report({
            messageId: other ? 'otherUnjudged' : 'unjudged',
            data: { ...named, reason: found.reason },
            related,
          });
          return;
        }
        const { node, vertex, geometry, place } = found;
        const isPoint = node.type === 'Point' && !feature.isCollection;
        const messageId = !other ? (isPoint ? 'point' : 'uncovered') : options.single ? 'notSingle' : 'beyond';
        const data = { ...named, size: asSize(found), part, otherPart, cover, layer, place };
        context.report({ node, vertex, geometry, messageId, data, related });
      },
    };
  },
});
