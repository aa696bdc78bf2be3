import { nameOf, pseudoNodes, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow points where exactly two lines meet end to end',
    messages: {
      pseudoNode: '{{feature}} meets only {{other}} at {{place}}, so the two could be one line',
      ownParts: '{{Line}} of {{feature}} meets only its {{other}} at {{place}}, so the two could be one line',
    },
    brief: 'These two lines could be one',
    schema: {
      properties: {
        type: 'array',
        items: { type: 'string' },
        default: [],
        description: 'Report only lines that are equal in these properties',
      },
    },
    scope: 'neighbors',
    needs: ({ properties }) => ({ kinds: ['Line'], properties }),
  },
  create(context) {
    const valuesOf = (feature: FeatureNode): string =>
      JSON.stringify(
        context.options.properties.map((name) => feature.properties?.[name]),
        (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value),
      );
    return {
      Layer(layer) {
        for (const { node, vertex, other: site, place } of pseudoNodes(layer)) {
          const [feature, other] = [node.geometry.feature, site.node.geometry.feature];
          if (other === feature) {
            const data = { Line: titleOf(node), other: nameOf(site.node), place };
            context.report({ node, vertex, messageId: 'ownParts', data });
          } else if (valuesOf(other) === valuesOf(feature))
            context.report({ node, vertex, messageId: 'pseudoNode', data: { other, place }, related: [other] });
        }
      },
    };
  },
});
