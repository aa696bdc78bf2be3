import { asLength, lineOverlaps, nameOf, titleOf } from '../src/analysis/index.js';
import type { LineOverlap, Unchecked } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow lines that share a stretch, within a feature or between features',
    messages: {
      self: '{{Line}} of {{feature}} runs over itself for {{length}}, from {{start}} to {{end}}',
      parts: '{{Line}} of {{feature}} overlaps its {{otherLine}} for {{length}}, from {{start}} to {{end}}',
      features: '{{Line}} of {{feature}} overlaps {{other}} for {{length}}, from {{start}} to {{end}}',
      tooTangled: '{{Line}} of {{feature}} comes within the tolerance of too many segments to check it to its end',
    },
    brief: {
      self: 'This line runs over itself for {{length}} {{unit}}',
      parts: 'This line runs over itself for {{length}} {{unit}}',
      features: 'This line overlaps another for {{length}} {{unit}}',
      tooTangled: 'This line is too tangled to check',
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
  create(context) {
    function report(feature: FeatureNode, found: LineOverlap | Unchecked): boolean {
      const Line = titleOf(found.node);
      if (found.kind === 'unchecked') return context.report({ ...found, messageId: 'tooTangled', data: { Line } });
      const { node, vertex, geometry, place: start, end } = found;
      const otherLine = found.other.node;
      const other = otherLine.geometry.feature;
      const messageId = other !== feature ? 'features' : otherLine === node ? 'self' : 'parts';
      const length = asLength(found.length, found.units);
      const data = { Line, otherLine: nameOf(otherLine), other, length, start, end };
      return context.report({ node, vertex, geometry, messageId, data, related: other === feature ? [] : [other] });
    }
    return {
      Layer(layer) {
        for (const [feature, results] of lineOverlaps(layer, context.options))
          for (const found of results) if (!report(feature, found)) break;
      },
    };
  },
});
