import { nameOf, unpairedEdges } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Require each edge of a surface to have two faces, which run opposite ways along it',
    messages: {
      open: 'Edge {{edge}} of {{feature}}, from {{from}} to {{to}}, has no face on its other side',
      crowded: 'Edge {{edge}} of {{feature}}, from {{from}} to {{to}}, has {{count}} faces',
      sameWay:
        'Edge {{edge}} of {{feature}}, from {{from}} to {{to}}, runs the same way in polygon {{other}}, so one of them faces inward',
    },
    brief: 'This solid is not closed',
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const edge of unpairedEdges(geometry)) {
        const { faces, from, to } = edge;
        const messageId = faces.length === 1 ? 'open' : faces.length === 2 ? 'sameWay' : 'crowded';
        const data = { edge: nameOf(edge), from, to, count: faces.length, other: faces[0].index };
        if (!context.report({ ...edge, messageId, data })) return;
      }
    },
  }),
});
