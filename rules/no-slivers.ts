import { areaOf, formatArea, formatLength, isValid, isWiderThan } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { RingNode } from '../src/engine/rule.js';

const positionsOf = (ring: RingNode): number[][] =>
  Array.from({ length: ring.length }, (_, vertex) => ring.position(vertex).slice(0, 2));

export default defineRule({
  meta: {
    description: 'Disallow very thin polygons',
    messages: {
      sliver: '{{feature}} is a sliver: {{area}}, and nowhere wider than {{width}}',
      sliverPart: 'Part {{part}} of {{feature}} is a sliver: {{area}}, and nowhere wider than {{width}}',
    },
    schema: {
      maxElongation: { type: 'number', minimum: 1, default: 25, description: 'The most that area ÷ width² may be' },
      maxArea: { type: 'number', minimum: 0, description: 'Leave larger polygons alone, such as roads and rivers' },
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      if (geometry.holds !== 'Polygon' || geometry.isSurface || !isValid(geometry, { allowSelfTouch: true })) return;
      const { maxElongation, maxArea = Infinity } = context.options;
      const { units } = geometry;
      for (const node of geometry.polygons) {
        const area = areaOf(node);
        const width = Math.sqrt(area / maxElongation);
        if (area > maxArea || isWiderThan(node, width) || !node.rings[0]?.length) continue;
        context.report({
          node,
          messageId: geometry.type === 'Polygon' ? 'sliver' : 'sliverPart',
          data: { part: node.index, area: formatArea(area, units), width: formatLength(width, units) },
          geometry: { type: 'Polygon', coordinates: node.rings.map(positionsOf) },
        });
      }
    },
  }),
});
