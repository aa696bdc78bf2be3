import { lineString } from '@turf/helpers';
import { defineRule } from '../src/engine/rule.js';
import type { LineNode, RingNode } from '../src/engine/rule.js';
import { pointAt } from '../src/geometry/flat-geometry.js';
import { looksProjected } from '../src/geometry/degrees.js';
import { titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Disallow segments that span more than 180° of longitude',
    messages: {
      jump: '{{Path}} of {{feature}} jumps round the world from {{from}} to {{to}}; cut it at the antimeridian',
    },
  },
  create(context) {
    function check(path: LineNode | RingNode): void {
      const { box } = path.geometry.feature;
      if (box[2] - box[0] <= 180 || looksProjected(box)) return;
      const { xy } = path;
      for (let vertex = 0; vertex + 1 < path.length; vertex++) {
        const [a, b] = [xy[2 * vertex], xy[2 * vertex + 2]];
        if (Math.abs(b - a) <= 180 || (Math.abs(a) === 180 && b === -a)) continue;
        const [from, to] = [pointAt(xy, vertex), pointAt(xy, vertex + 1)];
        const { geometry } = lineString([from, to]);
        if (!context.report({ messageId: 'jump', vertex, geometry, data: { Path: titleOf(path), from, to } })) return;
      }
    }
    return context.settings.units === 'degrees' ? { Line: check, Ring: check } : {};
  },
});
