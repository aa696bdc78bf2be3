import { openRings, repairOf, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { LineNode, Report, RingNode } from '../src/engine/rule.js';

function endsOf(node: LineNode | RingNode): Pick<Report, 'node' | 'vertex' | 'data'> {
  const vertex = node.length - 1;
  return { node, vertex, data: { Ring: titleOf(node), first: node.position(0), last: node.position(vertex) } };
}

/** Measures are not compared, since they rise along a ring. */
function differsInZ(ring: LineNode | RingNode): boolean {
  if (ring.length === 0) return false;
  const [first, last] = [ring.position(0), ring.position(ring.length - 1)];
  return first.length !== last.length || first[2] !== last[2];
}

export default defineRule({
  meta: {
    description: 'Require a ring to end where it starts',
    fixable: true,
    repairable: true,
    awaitsFinish: true,
    messages: {
      open: '{{Ring}} of {{feature}} is not closed: it starts at {{first}} and ends at {{last}}',
      openInZ: '{{Ring}} of {{feature}} is closed only in x and y: it starts at {{first}} and ends at {{last}}',
    },
    brief: 'This outline is not closed',
    schema: {
      compareZ: {
        type: 'boolean',
        description: 'The ends must also agree in Z, and in how many numbers they have',
      },
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const ring of openRings(geometry)) {
        if (!context.report({ ...endsOf(ring), messageId: 'open', fix: 'close', repair: repairOf(geometry) })) return;
      }
      if (!context.options.compareZ || !geometry.z || geometry.holds !== 'Polygon') return;
      const reported = new Set<LineNode | RingNode>(openRings(geometry));
      for (const ring of geometry.paths) {
        // No fix: nothing says which of the two heights is right.
        if (!reported.has(ring) && differsInZ(ring) && !context.report({ ...endsOf(ring), messageId: 'openInZ' }))
          return;
      }
    },
  }),
});
