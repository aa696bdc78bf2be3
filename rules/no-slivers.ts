import { defineRule } from '../src/engine/rule.js';
import { Outline } from '../src/geometry/areas/outline.js';
import { faceOf } from '../src/geometry/space/faces.js';
import { toGeoJson } from '../src/geometry/to-geojson.js';
import { isArea, isSound } from './support/areas.js';
import { formatArea, formatLength, rulerFor } from './support/measures.js';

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
      if (!isArea(geometry) || !isSound(geometry)) return;
      const { maxElongation, maxArea = Infinity } = context.options;
      const ruler = rulerFor(context.settings, geometry.feature);
      const { pathStarts, partStarts } = geometry;
      for (let part = 0; part + 1 < partStarts.length; part++) {
        const shell = partStarts[part];
        if (shell === partStarts[part + 1] || pathStarts[shell] === pathStarts[shell + 1]) continue;
        const outline = new Outline(geometry, part, ruler);
        const width = Math.sqrt(outline.area / maxElongation);
        if (outline.area > maxArea || outline.isWiderThan(width)) continue;
        context.report({
          node: geometry.polygons[part],
          messageId: geometry.type === 'Polygon' ? 'sliver' : 'sliverPart',
          data: { part, area: formatArea(outline.area, ruler), width: formatLength(width, ruler) },
          geometry: toGeoJson(faceOf(geometry, part)),
        });
      }
    },
  }),
});
