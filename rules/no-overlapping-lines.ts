import { defineRule, MAX_FINDINGS } from '../src/engine/rule.js';
import { exactOverlaps } from '../src/geometry/lines/exact-overlaps.js';
import { nearOverlaps } from '../src/geometry/lines/near-overlaps.js';
import type { Ruler } from '../src/geometry/ruler.js';
import { linesOf, reportTangle } from './support/lines.js';
import { formatLength, linesGeometry, rulerFor } from './support/measures.js';
import { nameOf, titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Disallow lines that share a stretch, within a feature or between features',
    messages: {
      self: '{{Line}} of {{feature}} runs over itself for {{length}}, from {{start}} to {{end}}',
      parts: '{{Line}} of {{feature}} overlaps its {{otherLine}} for {{length}}, from {{start}} to {{end}}',
      features: '{{Line}} of {{feature}} overlaps {{other}} for {{length}}, from {{start}} to {{end}}',
      tooTangled: '{{Line}} of {{feature}} comes within the tolerance of too many segments to check it to its end',
    },
    schema: {
      tolerance: {
        type: 'number',
        minimum: 0,
        default: 0,
        description: 'Also report lines that run side by side this close',
      },
    },
    scope: 'neighbors',
    needs: ({ tolerance }) => ({ kinds: ['Line'], properties: [], reach: tolerance }),
  },
  create: (context) => ({
    Layer(layer) {
      if (layer.features.length === 0) return;
      const { tolerance } = context.options;
      const rulerOf = (owner: number): Ruler => rulerFor(context.settings, layer.features[owner]);
      const set = linesOf(layer);
      const giveUp = (segment: number): void => reportTangle(context, set.at(segment));
      const overlaps =
        tolerance > 0 ? nearOverlaps(set, tolerance, rulerOf, giveUp) : exactOverlaps(set, MAX_FINDINGS + 1);
      for (const { segment, other: otherSegment, lines } of overlaps) {
        const { feature, node, vertex } = set.at(segment);
        const { feature: other, node: otherLine } = set.at(otherSegment);
        const ruler = rulerFor(context.settings, feature);
        const length = formatLength(
          lines.reduce((sum, part) => sum + ruler.length(part), 0),
          ruler,
        );
        context.report({
          node,
          vertex,
          messageId: other !== feature ? 'features' : otherLine === node ? 'self' : 'parts',
          data: {
            Line: titleOf(node),
            otherLine: nameOf(otherLine),
            other,
            length,
            start: lines[0][0],
            end: lines[0].at(-1),
          },
          geometry: linesGeometry(lines),
          related: other === feature ? [] : [other],
        });
      }
    },
  }),
});
