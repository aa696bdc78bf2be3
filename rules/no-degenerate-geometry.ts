import { defineRule } from '../src/engine/rule.js';
import { countDistinct, hasThreeCorners } from '../src/geometry/flat-geometry.js';
import { inPlane } from './support/plane.js';
import { titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Disallow lines without length and rings without three corners',
    messages: {
      line: '{{Line}} of {{feature}} is a single point at {{place}}; a line needs 2 different positions',
      ring: '{{Ring}} of {{feature}} at {{place}} encloses nothing; a ring needs 3 corners and a closing position',
      emptyShell: '{{Ring}} of {{feature}} is empty, but the polygon has holes',
    },
  },
  create: (context) => ({
    Line(line) {
      if (countDistinct(line.geometry.xy, line.start, line.start + line.length, 2) !== 1) return;
      context.report({ messageId: 'line', data: { Line: titleOf(line), place: line.position(0) } });
    },
    Ring(ring) {
      if (ring.length > 0) {
        if (hasThreeCorners(inPlane(ring.geometry).xy, ring.start, ring.start + ring.length)) return;
        context.report({ messageId: 'ring', data: { Ring: titleOf(ring), place: ring.position(0) } });
      } else if (!ring.isHole && ring.polygon.rings.some(({ length }) => length > 0)) {
        context.report({ messageId: 'emptyShell', data: { Ring: titleOf(ring) } });
      }
    },
  }),
});
