import { formatLength, looseEnds, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow line ends that meet no other line',
    messages: {
      dangle: '{{Line}} of {{feature}} ends at {{place}} without meeting another line',
      nearMiss: '{{Line}} of {{feature}} ends at {{place}}, missing {{other}} by {{distance}}',
      tooTangled: '{{Line}} of {{feature}} meets itself or other lines too often to check it to its end',
    },
    schema: { within: { type: 'number', minimum: 0, description: 'Report only ends this close to another line' } },
    scope: 'neighbors',
    needs: ({ within }) => ({ kinds: ['Line'], properties: [], reach: within }),
  },
  create: (context) => ({
    Layer(layer) {
      const { within } = context.options;
      for (const end of looseEnds(layer, { reach: within })) {
        const { node, vertex } = end;
        const Line = titleOf(node);
        if (end.kind === 'unchecked') context.report({ node, vertex, messageId: 'tooTangled', data: { Line } });
        else if (within === undefined)
          context.report({ node, vertex, messageId: 'dangle', data: { Line, place: end.place } });
        else if (end.nearest) {
          const [feature, other] = [node.geometry.feature, end.nearest.node.geometry.feature];
          const data = { Line, place: end.place, other, distance: formatLength(end.nearest.distance, feature.units) };
          context.report({ node, vertex, messageId: 'nearMiss', data, related: other === feature ? [] : [other] });
        }
      }
    },
  }),
});
