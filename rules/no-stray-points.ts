import { strays } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow features that stand apart from the body of the layer',
    messages: {
      stray: '{{feature}}, at {{place}}, stands far apart from the rest of the layer',
      nullIsland: '{{feature}} is at (0, 0), far from the rest of the layer, as after a failed geocode',
      swapped:
        '{{feature}}, at {{place}}, stands far apart from the rest of the layer; swapping x and y would bring it home',
    },
    brief: 'This point is far from all the others',
    schema: {
      alpha: {
        type: 'number',
        minimum: 0,
        description: 'Features over twice this apart are not linked; by default picked from the data',
      },
      minClusterSize: {
        type: 'integer',
        minimum: 1,
        default: 4,
        description: 'A group with this many different places is a real one',
      },
    },
    scope: 'layer',
    needs: () => ({ kinds: ['Point', 'Line', 'Polygon'], properties: [] }),
  },
  create: (context) => ({
    Layer(layer) {
      for (const { kind, node, place } of strays(layer, context.options))
        context.report({ node, messageId: kind, data: { place } });
    },
  }),
});
