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
    Ring(ring) {
      const last = ring.length - 1;
      if (last < 0 || equalAt(inPlane(ring.geometry).xy, ring.start, ring.start + last)) return;
      const data = { Ring: titleOf(ring), first: ring.position(0), last: ring.position(last) };
      context.report({ messageId: 'open', fix: 'close', vertex: last, data });
    },
  }),
});
