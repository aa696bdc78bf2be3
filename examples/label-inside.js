import { defineRule } from 'ringlint';
import { locatePoint } from 'ringlint/analysis';

export default defineRule({
  meta: {
    description: 'Require the position in the "label" property to lie inside its feature',
    messages: { astray: 'The label of {{feature}}, at {{label}}, is not inside it' },
  },
  create: (context) => ({
    Feature(feature) {
      const label = feature.properties?.label;
      if (!Array.isArray(label) || locatePoint(label, feature) === 'inside') return;
      context.report({ messageId: 'astray', data: { label }, geometry: { type: 'Point', coordinates: label } });
    },
  }),
});
