import { defineRule } from '../src/engine/rule.js';
import type { LineNode, RingNode } from '../src/engine/rule.js';
import { isDegenerate, isSamePosition } from '../src/geometry/flat-geometry.js';
import { inPlane } from './support/plane.js';
import { plural, titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Disallow consecutive equal positions',
    fixable: true,
    messages: { repeated: '{{Path}} of {{feature}} repeats the vertex {{place}} {{times}}' },
  },
  create(context) {
    function check(path: LineNode | RingNode): void {
      const { geometry, start } = path;
      const { xy } = geometry;
      const end = start + path.length;
      for (let vertex = start + 1; vertex < end; vertex++) {
        if (xy[2 * vertex] !== xy[2 * vertex - 2] || !isSamePosition(geometry, vertex - 1, vertex)) continue;
        // Its repeats are what makes such a path degenerate, which another rule says.
        if (isDegenerate(inPlane(geometry).xy, start, end, path.kind === 'Ring')) return;
        const first = vertex - start;
        while (vertex + 1 < end && isSamePosition(geometry, vertex, vertex + 1)) vertex++;
        const count = vertex - start - first + 1;
        const data = {
          Path: titleOf(path),
          place: path.position(first),
          times: count === 1 ? 'once' : plural(count, 'time'),
        };
        if (!context.report({ messageId: 'repeated', fix: 'drop-repeats', vertex: first, data })) return;
      }
    }
    return { Line: check, Ring: check };
  },
});
