import { lineString } from '@turf/helpers';
import { defineRule } from '../src/engine/rule.js';
import { isJump, looksProjected } from '../src/geometry/degrees.js';
import { pointAt } from '../src/geometry/flat-geometry.js';
import { titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Disallow segments that span more than 180° of longitude',
    messages: {
      jump: '{{Path}} of {{feature}} jumps round the world from {{from}} to {{to}}; cut it at the antimeridian',
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      if (geometry.holds === 'Point' || context.settings.units !== 'degrees') return;
      const {
        xy,
        pathStarts,
        feature: { box },
      } = geometry;
      if (box[2] - box[0] <= 180 || looksProjected(box)) return;
      for (let i = 1; i < pathStarts.length; i++) {
        for (let vertex = pathStarts[i - 1]; vertex + 1 < pathStarts[i]; vertex++) {
          if (!isJump(xy[2 * vertex], xy[2 * vertex + 2])) continue;
          const node = geometry.path(i - 1);
          const [from, to] = [pointAt(xy, vertex), pointAt(xy, vertex + 1)];
          const place = { node, vertex: vertex - node.start, geometry: lineString([from, to]).geometry };
          if (!context.report({ ...place, messageId: 'jump', data: { Path: titleOf(node), from, to } })) return;
        }
      }
    },
  }),
});
