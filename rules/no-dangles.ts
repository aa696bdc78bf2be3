import { defineRule } from '../src/engine/rule.js';
import { pointAt } from '../src/geometry/flat-geometry.js';
import { linesOf, networkOf, reportTangle, TOO_TANGLED } from './support/lines.js';
import { formatLength, rulerFor } from './support/measures.js';
import { titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Disallow line ends that meet no other line',
    messages: {
      dangle: '{{Line}} of {{feature}} ends at {{place}} without meeting another line',
      nearMiss: '{{Line}} of {{feature}} ends at {{place}}, missing {{other}} by {{distance}}',
      tooTangled: TOO_TANGLED,
    },
    schema: { within: { type: 'number', minimum: 0, description: 'Report only ends this close to another line' } },
    scope: 'neighbors',
    needs: ({ within }) => ({ kinds: ['Line'], properties: [], reach: within }),
  },
  create: (context) => ({
    Layer(layer) {
      const { within } = context.options;
      const lines = linesOf(layer);
      const { looseEnds, tangles } = networkOf(layer);
      for (const vertex of tangles) reportTangle(context, lines.at(vertex));
      for (const end of looseEnds) {
        const { feature, node, vertex } = lines.at(end);
        const place = pointAt(lines.xy, end);
        const data = { Line: titleOf(node), place };
        if (within === undefined) {
          context.report({ node, vertex, messageId: 'dangle', data });
          continue;
        }
        const ruler = rulerFor(context.settings, feature);
        const first = end - vertex;
        const measure = { reach: within, xScale: ruler.xScale(place[1]), yScale: ruler.yScale };
        const nearest = lines.tree.nearest(
          ...place,
          measure,
          (segment) => segment < first || segment >= first + node.length,
        );
        if (!nearest) continue;
        const other = lines.at(nearest.segment).feature;
        const miss = { ...data, other, distance: formatLength(nearest.distance, ruler) };
        context.report({ node, vertex, messageId: 'nearMiss', data: miss, related: other === feature ? [] : [other] });
      }
    },
  }),
});
