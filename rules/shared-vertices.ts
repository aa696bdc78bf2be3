import { asLength, missingVertices, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: "Require an edge to have a vertex wherever another feature's vertex lies on it",
    messages: {
      missing: '{{Path}} of {{feature}} has no vertex at {{place}}, where {{other}} has one',
      apart: '{{Path}} of {{feature}} has a vertex that misses that of {{other}} at {{place}} by {{distance}}',
      tooCrowded: '{{Path}} of {{feature}} has too many edges around its vertex at {{place}} to check them',
    },
    brief: {
      missing: 'This edge lacks a corner that its neighbour has',
      apart: 'This corner misses its neighbour by {{distance}} {{unit}}',
      tooCrowded: 'There are too many edges here to check',
    },
    schema: {
      tolerance: { type: 'number', minimum: 0, default: 0, description: 'A vertex this close to an edge lies on it' },
    },
    repairable: true,
    scope: 'neighbors',
    needs: ({ tolerance }) => ({ kinds: ['Line', 'Polygon'], properties: [], reach: tolerance }),
  },
  create: (context) => ({
    Layer(layer) {
      for (const found of missingVertices(layer, context.options)) {
        const { node, vertex } = found;
        const Path = titleOf(node);
        if (found.kind === 'unchecked') {
          context.report({ node, vertex, messageId: 'tooCrowded', data: { Path, place: node.position(vertex) } });
          continue;
        }
        const { kind, place, others, geometry, repair } = found;
        const data = { Path, place, other: others[0], distance: asLength(found.distance, node.geometry.units) };
        context.report({ node, vertex, geometry, messageId: kind, data, related: others, repair });
      }
    },
  }),
});
