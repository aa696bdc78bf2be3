import { asSize, contactsWith } from '../src/analysis/index.js';
import type { Meeting, Unjudged } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow features that meet a feature of another layer',
    messages: {
      intersection: '{{feature}} meets {{other}} in {{size}} at {{place}}',
      unjudged: '{{feature}} could not be checked, since {{reason}}',
      otherUnjudged: '{{feature}} could not be checked against {{other}}, since {{reason}}',
    },
    brief: { intersection: 'This shape meets {{layer}}' },
    schema: {
      layer: {
        type: 'array',
        items: { type: 'string' },
        allowSingle: true,
        required: true,
        description: 'The other layer, or a list of them',
      },
      allow: {
        type: 'string',
        enum: ['touches', 'ends'],
        description:
          '`"touches"` passes contacts where the interiors do not meet; `"ends"`, lines that meet end to end',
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
    const layers = context.options.layer.map((name) => context.layer(name));
    function report(found: Meeting | Unjudged): boolean {
      const { other } = found;
      const related = other && [other];
      if (found.kind === 'unjudged')
        return context.report({
          messageId: other ? 'otherUnjudged' : 'unjudged',
          data: other ? { other, reason: found.reason } : { reason: found.reason },
          related,
        });
      const { node, vertex, geometry, place } = found;
      const data = { other, size: asSize(found), place };
      return context.report({ node, vertex, geometry, messageId: 'intersection', data, related });
    }
    return {
      Feature(feature) {
        for (const found of contactsWith(feature, layers, context.options)) if (!report(found)) break;
      },
    };
  },
});
