import { asArea, asLength, slivers } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow very thin polygons',
    messages: {
      sliver: '{{feature}} is a sliver: {{area}}, and nowhere wider than {{width}}',
      sliverPart: 'Part {{part}} of {{feature}} is a sliver: {{area}}, and nowhere wider than {{width}}',
    },
    brief: 'This shape is a sliver',
    schema: {
      maxElongation: { type: 'number', minimum: 1, default: 25, description: 'The most that area ÷ width² may be' },
      maxArea: { type: 'number', minimum: 0, description: 'Leave larger polygons alone, such as roads and rivers' },
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const sliver of slivers(geometry, context.options)) {
        const { units, type } = geometry;
        const data = {
          part: sliver.node.index,
          area: asArea(sliver.area, units),
          width: asLength(sliver.width, units),
        };
        if (!context.report({ ...sliver, messageId: type === 'Polygon' ? 'sliver' : 'sliverPart', data })) return;
      }
    },
  }),
});
