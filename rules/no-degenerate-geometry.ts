import { degeneratePaths, repairOf, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { LineNode } from '../src/engine/rule.js';

const changesHeight = ({ geometry, start, length }: LineNode): boolean =>
  new Set(geometry.z?.subarray(start, start + length)).size > 1;

export default defineRule({
  meta: {
    description: 'Disallow lines without length and rings without three corners',
    repairable: true,
    awaitsFinish: true,
    messages: {
      line: '{{Path}} of {{feature}} is a single point at {{place}}; a line needs 2 different positions',
      ring: '{{Path}} of {{feature}} at {{place}} encloses nothing; a ring needs 3 corners and a closing position',
      emptyShell: '{{Path}} of {{feature}} is empty, but the polygon has holes',
    },
    brief: {
      line: 'This line has no length',
      ring: 'This outline encloses nothing',
      emptyShell: 'This shape has holes but no outline',
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const node of degeneratePaths(geometry)) {
        // In space, a vertical pipe has a length.
        if (context.settings.surfaces && node.kind === 'Line' && changesHeight(node)) continue;
        const Path = titleOf(node);
        if (node.length > 0) {
          context.report({
            node,
            messageId: node.kind === 'Line' ? 'line' : 'ring',
            data: { Path, place: node.position(0) },
            repair: repairOf(geometry),
          });
        } else if (node.kind === 'Ring' && !node.isHole && node.polygon.rings.some(({ length }) => length > 0)) {
          context.report({ node, messageId: 'emptyShell', data: { Path }, repair: repairOf(geometry) });
        }
      }
    },
  }),
});
