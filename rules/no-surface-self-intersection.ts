import { faceIntersections, nameOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow faces of a surface that meet other than along shared edges and vertices',
    messages: { meet: 'Polygons {{earlier}} and {{later}} of {{feature}} meet at {{place}}, near edge {{edge}}' },
    brief: 'This surface crosses itself',
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const found of faceIntersections(geometry)) {
        const { node, other, place } = found;
        const data = { earlier: other.index, later: node.polygon.index, place, edge: nameOf(found) };
        if (!context.report({ ...found, messageId: 'meet', data })) return;
      }
    },
  }),
});
