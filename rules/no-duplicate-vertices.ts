import { defineRule } from '../src/engine/rule.js';
import { isDegenerate, isSamePosition, nextRepeat } from '../src/geometry/flat-geometry.js';
import { plural } from '../src/util/wording.js';
import { inPlane } from './support/plane.js';
import { titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Disallow consecutive equal positions',
    fixable: true,
    messages: { repeated: '{{Path}} of {{feature}} repeats the vertex {{place}} {{times}}' },
  },
  create: (context) => ({
    Geometry(geometry) {
      if (geometry.holds === 'Point') return;
      const { xy, pathStarts } = geometry;
      for (let i = 1; i < pathStarts.length; i++) {
        const end = pathStarts[i];
        for (let vertex = nextRepeat(xy, pathStarts[i - 1], end); vertex < end; vertex = nextRepeat(xy, vertex, end)) {
          if (!isSamePosition(geometry, vertex - 1, vertex)) continue;
          const node = geometry.path(i - 1);
          // Its repeats are what makes such a path degenerate, which another rule says.
          if (isDegenerate(inPlane(geometry).xy, node.start, end, node.kind === 'Ring')) break;
          const first = vertex - node.start;
          while (vertex + 1 < end && isSamePosition(geometry, vertex, vertex + 1)) vertex++;
          const count = vertex - node.start - first + 1;
          const data = {
            Path: titleOf(node),
            place: node.position(first),
            times: count === 1 ? 'once' : plural(count, 'time'),
          };
          if (!context.report({ node, vertex: first, messageId: 'repeated', data, fix: 'drop-repeats' })) return;
        }
      }
    },
  }),
});
