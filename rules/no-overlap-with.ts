import { asSize, overlapsWith } from '../src/analysis/index.js';
import type { Meeting, Unjudged } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow features that overlap a feature of another layer',
    messages: {
      overlap: '{{feature}} overlaps {{other}} by {{size}} at {{place}}',
      unjudged: '{{feature}} could not be checked, since {{reason}}',
      otherUnjudged: '{{feature}} could not be checked against {{other}}, since {{reason}}',
    },
    brief: { overlap: 'This shape overlaps {{layer}}' },
    schema: {
      layer: {
        type: 'array',
        items: { type: 'string' },
        allowSingle: true,
        required: true,
        description: 'The other layer, or a list of them',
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
      return context.report({ node, vertex, geometry, messageId: 'overlap', data, related });
    }
    return {
      Feature(feature) {
        for (const found of overlapsWith(feature, layers, context.options)) if (!report(found)) break;
      },
    };
  },
});
