import { point } from '@turf/helpers';
import { defineRule } from '../src/engine/rule.js';
import { furthestFromPlane } from '../src/geometry/space/flatness.js';
import { formatLength, rulerFor } from './support/measures.js';
import { hasFaces, placeOfEdge, shellOf } from './support/shells.js';

export default defineRule({
  meta: {
    description: 'Require each face of a surface to be flat',
    messages: { bent: 'Vertex {{corner}} of {{feature}}, at {{place}}, is {{distance}} off the plane of its face' },
    schema: {
      tolerance: { type: 'number', minimum: 0, default: 0.01, description: 'How far a vertex may be from the plane' },
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      if (!hasFaces(geometry)) return;
      const { tolerance } = context.options;
      const shell = shellOf(geometry);
      const ruler = rulerFor(context.settings, geometry.feature);
      for (let face = 0; face < shell.faceCount; face++) {
        const rings = shell.unsound.has(face) || shell.isTriangle(face) ? [] : shell.ringsOf(face);
        if (rings.length === 0) continue;
        const edges = rings.flat();
        const corners = edges.map(({ from }) => shell.points[from]);
        const worst = furthestFromPlane(corners.slice(0, rings[0].length), corners, ruler);
        if (!worst || (tolerance > 0 && !(worst.distance > tolerance))) continue;
        const { node, vertex, name: corner } = placeOfEdge(geometry, edges[worst.index]);
        const place = [...corners[worst.index]];
        const data = { corner, place, distance: formatLength(worst.distance, ruler) };
        if (!context.report({ node, vertex, messageId: 'bent', data, geometry: point(place).geometry })) return;
      }
    },
  }),
});
