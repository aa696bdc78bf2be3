import { lineString } from '@turf/helpers';
import { defineRule } from '../src/engine/rule.js';
import type { SurfaceEdge } from '../src/geometry/space/polyhedral-surface.js';
import { ensure } from '../src/util/collections.js';
import { isShell, placeOfEdge, shellOf } from './support/shells.js';

export default defineRule({
  meta: {
    description: 'Require each edge of a surface to have two faces, which run opposite ways along it',
    messages: {
      open: 'Edge {{edge}} of {{feature}}, from {{from}} to {{to}}, has no face on its other side',
      crowded: 'Edge {{edge}} of {{feature}}, from {{from}} to {{to}}, has {{count}} faces',
      sameWay:
        'Edge {{edge}} of {{feature}}, from {{from}} to {{to}}, runs the same way in polygon {{other}}, so one of them faces inward',
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      if (!isShell(geometry)) return;
      const shell = shellOf(geometry);
      const byEnds = new Map<number, SurfaceEdge[]>();
      // Which edges an invalid face ought to have is unknown, so those between its corners are let be.
      const doubtful = new Set<number>();
      for (let face = 0; face < shell.faceCount; face++) {
        for (const edge of shell.ringsOf(face).flat()) {
          const { from, to } = edge;
          if (shell.unsound.has(face)) doubtful.add(from);
          else ensure(byEnds, Math.min(from, to) * shell.points.length + Math.max(from, to), () => []).push(edge);
        }
      }
      for (const edges of byEnds.values()) {
        const [first, last] = [edges[0], edges[edges.length - 1]];
        if (
          edges.length === 1
            ? doubtful.has(last.from) && doubtful.has(last.to)
            : edges.length === 2 && first.from === last.to
        )
          continue;
        const { node, vertex, name: edge } = placeOfEdge(geometry, last);
        const [from, to] = [[...shell.points[last.from]], [...shell.points[last.to]]];
        const messageId = edges.length === 1 ? 'open' : edges.length === 2 ? 'sameWay' : 'crowded';
        const data = { edge, from, to, count: edges.length, other: first.face };
        if (!context.report({ node, vertex, messageId, data, geometry: lineString([from, to]).geometry })) return;
      }
    },
  }),
});
