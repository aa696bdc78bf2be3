import { defineRule } from '../src/engine/rule.js';
import { isDegenerate } from '../src/geometry/flat-geometry.js';
import { inPlane } from './support/plane.js';
import { titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Disallow lines without length and rings without three corners',
    messages: {
      line: '{{Path}} of {{feature}} is a single point at {{place}}; a line needs 2 different positions',
      ring: '{{Path}} of {{feature}} at {{place}} encloses nothing; a ring needs 3 corners and a closing position',
      emptyShell: '{{Path}} of {{feature}} is empty, but the polygon has holes',
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      if (geometry.holds === 'Point') return;
      const { xy, pathStarts } = inPlane(geometry);
      for (let i = 1; i < pathStarts.length; i++) {
        if (!isDegenerate(xy, pathStarts[i - 1], pathStarts[i], geometry.holds === 'Polygon')) continue;
        const node = geometry.path(i - 1);
        // In space, a vertical pipe has a length.
        const heights =
          context.settings.surfaces && node.kind === 'Line'
            ? geometry.z?.subarray(node.start, node.start + node.length)
            : [];
        if (new Set(heights).size > 1) continue;
        if (node.length > 0) {
          context.report({
            node,
            messageId: node.kind === 'Line' ? 'line' : 'ring',
            data: { Path: titleOf(node), place: node.position(0) },
          });
        } else if (node.kind === 'Ring' && !node.isHole && node.polygon.rings.some(({ length }) => length > 0)) {
          context.report({ node, messageId: 'emptyShell', data: { Path: titleOf(node) } });
        }
      }
    },
  }),
});
