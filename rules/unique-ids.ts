import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow two features with the same id, or the same value of a property',
    messages: {
      id: '{{feature}} has the same id as an earlier feature',
      property: '{{feature}} has {{value}} for {{property}}, as an earlier feature does',
      tooLong: '{{feature}} may repeat {{value}}: JavaScript rounds a number this long, so write it as a string',
    },
    schema: { property: { type: 'string', description: 'The property to compare, in place of the id' } },
    scope: 'layer',
    needs: ({ property }) => ({ properties: property === undefined ? [] : [property] }),
  },
  create: (context) => ({
    Layer({ features }) {
      const { property } = context.options;
      const firsts = new Map<string, FeatureNode>();
      for (const node of features) {
        const value = property === undefined ? node.id : node.properties?.[property];
        // A function is what a name such as "constructor" finds on a feature that lacks it.
        if (value === undefined || value === null || typeof value === 'function') continue;
        const key = JSON.stringify(value);
        const first = firsts.get(key);
        if (!first) {
          firsts.set(key, node);
          continue;
        }
        const isRounded = typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
        const messageId = isRounded ? 'tooLong' : property === undefined ? 'id' : 'property';
        context.report({ node, messageId, data: { value: key, property: JSON.stringify(property) }, related: [first] });
      }
    },
  }),
});
