import { asLength, bentFaces, nameOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Require each face of a surface to be flat',
    messages: { bent: 'Vertex {{corner}} of {{feature}}, at {{place}}, is {{distance}} off the plane of its face' },
    brief: 'This face is not flat',
    schema: {
      tolerance: { type: 'number', minimum: 0, default: 0.01, description: 'How far a vertex may be from the plane' },
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const face of bentFaces(geometry, context.options)) {
        const data = { corner: nameOf(face), place: face.place, distance: asLength(face.distance, geometry.units) };
        if (!context.report({ ...face, messageId: 'bent', data })) return;
      }
    },
  }),
});
