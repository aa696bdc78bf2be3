import { point } from '@turf/helpers';
import { defineRule } from '../src/engine/rule.js';
import { meetingPlace } from '../src/geometry/space/places.js';
import type { PolyhedralSurface } from '../src/geometry/space/polyhedral-surface.js';
import { meetBeyondShared } from '../src/geometry/space/triangles.js';
import type { Triangle } from '../src/geometry/space/triangles.js';
import type { Vector } from '../src/geometry/space/vector.js';
import { ensure } from '../src/util/collections.js';
import { isShell, nearestEdge, shellOf } from './support/shells.js';

export default defineRule({
  meta: {
    description: 'Disallow faces of a surface that meet other than along shared edges and vertices',
    messages: { meet: 'Polygons {{earlier}} and {{later}} of {{feature}} meet at {{place}}, near edge {{edge}}' },
  },
  create: (context) => ({
    Geometry(geometry) {
      if (!isShell(geometry)) return;
      const shell = shellOf(geometry);
      const { triangles, tree } = shell.solid;
      const isEdgeOf = edgeTest(shell);
      const reported = new Set<number>();
      tree.somePair((a, b) => {
        const [i, j] = a < b ? [a, b] : [b, a];
        const [earlier, later] = [shell.faceOf(i), shell.faceOf(j)];
        if (earlier === later) return false;
        const [first, second] = [triangles[i], triangles[j]];
        // Two triangles may share what is a mere diagonal of one of the faces.
        if (!meetBeyondShared(first, second) && isEdgeOf(earlier, first, second) && isEdgeOf(later, second, first))
          return false;
        if (reported.has(earlier * shell.faceCount + later)) return false;
        reported.add(earlier * shell.faceCount + later);
        const place = meetingPlace(second, first);
        const { node, vertex, name: edge } = nearestEdge(geometry, later, place);
        return !context.report({
          node,
          vertex,
          messageId: 'meet',
          data: { earlier, later, place, edge },
          geometry: point([...place]).geometry,
        });
      });
    },
  }),
});

/** Tests that if a triangle shares two corners with another, they are the ends of an edge of its face. */
function edgeTest(shell: PolyhedralSurface): (face: number, triangle: Triangle, other: Triangle) => boolean {
  const ends = new Map<number, Map<Vector, Vector[]>>();
  const endsOf = (face: number): Map<Vector, Vector[]> => {
    const next = new Map<Vector, Vector[]>();
    for (const { from, to } of shell.ringsOf(face).flat())
      ensure(next, shell.points[from], () => []).push(shell.points[to]);
    return next;
  };
  return (face, triangle, other) => {
    if (shell.isTriangle(face)) return true;
    const [p, q] = triangle.filter((corner) => other.includes(corner));
    const next = q && ensure(ends, face, () => endsOf(face));
    return !next || next.get(p)!.includes(q) || next.get(q)!.includes(p);
  };
}
