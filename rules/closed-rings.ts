import { defineRule } from '../src/engine/rule.js';
import { equalAt } from '../src/geometry/predicates.js';
import { inPlane } from './support/plane.js';
import { titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Require a ring to end where it starts',
    fixable: true,
    messages: { open: '{{Ring}} of {{feature}} is not closed: it starts at {{first}} and ends at {{last}}' },
  },
  create: (context) => ({
    Geometry(geometry) {
      if (geometry.holds !== 'Polygon') return;
      const { xy, pathStarts } = inPlane(geometry);
      for (let i = 1; i < pathStarts.length; i++) {
        if (pathStarts[i - 1] === pathStarts[i] || equalAt(xy, pathStarts[i - 1], pathStarts[i] - 1)) continue;
        const node = geometry.path(i - 1);
        const vertex = node.length - 1;
        const data = { Ring: titleOf(node), first: node.position(0), last: node.position(vertex) };
        if (!context.report({ node, vertex, messageId: 'open', data, fix: 'close' })) return;
      }
    },
  }),
});
