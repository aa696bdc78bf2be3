import { defineRule } from 'ringlint';
import { areaOf, formatArea, isValid } from 'ringlint/analysis';

export default defineRule({
  meta: {
    description: 'Require polygons to have a least area',
    messages: { small: '{{feature}} has a polygon of only {{area}}' },
    schema: { area: { type: 'number', minimum: 0, default: 100 } },
  },
  create: (context) => ({
    Polygon(polygon) {
      const area = areaOf(polygon);
      if (area >= context.options.area || !isValid(polygon.geometry)) return;
      context.report({ messageId: 'small', data: { area: formatArea(area, polygon.geometry.units) } });
    },
  }),
});
