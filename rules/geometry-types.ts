import { defineRule } from '../src/engine/rule.js';

const TYPES = [
  'Point',
  'MultiPoint',
  'LineString',
  'MultiLineString',
  'Polygon',
  'MultiPolygon',
  'GeometryCollection',
] as const;

export default defineRule({
  meta: {
    description: 'Allow only certain geometry types',
    messages: { notAllowed: '{{feature}} has a {{type}}, but the types allowed are: {{allowed}}' },
    schema: {
      allow: {
        type: 'array',
        items: { type: 'string', enum: TYPES },
        required: true,
        description: 'The GeoJSON types',
      },
    },
  },
  create: (context) => ({
    Feature({ isCollection, geometries }) {
      const { allow } = context.options;
      const allowed = allow.join(', ') || 'none';
      if (isCollection && !allow.includes('GeometryCollection')) {
        context.report({ messageId: 'notAllowed', data: { type: 'GeometryCollection', allowed } });
      } else {
        for (const node of geometries) {
          if (!allow.includes(node.type))
            context.report({ node, messageId: 'notAllowed', data: { type: node.type, allowed } });
        }
      }
    },
  }),
});
