import { defineRule } from '../src/engine/rule.js';
import type { LineNode, RingNode } from '../src/engine/rule.js';
import { equalAt } from '../src/geometry/predicates.js';
import { rulerFor } from './support/measures.js';
import { titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Disallow very sharp angles',
    messages: { spike: '{{Path}} of {{feature}} has a spike of {{angle}}° at {{place}}' },
    schema: {
      minAngle: {
        type: 'number',
        minimum: 0,
        maximum: 180,
        default: 5,
        description: 'The sharpest angle allowed, in degrees',
      },
    },
  },
  create(context) {
    function check(path: LineNode | RingNode): void {
      if (path.geometry.isSurface) return;
      const { xy } = path;
      const ruler = rulerFor(context.settings, path.geometry.feature);
      const corners = Array.from({ length: path.length }, (_, i) => i).filter((i) => i === 0 || !equalAt(xy, i, i - 1));
      if (corners.length > 3 && equalAt(xy, 0, path.length - 1)) corners.unshift(corners.at(-2)!);
      for (let i = 1; i + 1 < corners.length; i++) {
        const vertex = corners[i];
        const xScale = ruler.xScale(xy[2 * vertex + 1]) / ruler.yScale;
        const [[ax, ay], [bx, by]] = [corners[i - 1], corners[i + 1]].map((other) => [
          (xy[2 * other] - xy[2 * vertex]) * xScale,
          xy[2 * other + 1] - xy[2 * vertex + 1],
        ]);
        const angle = (Math.atan2(Math.abs(ax * by - ay * bx), ax * bx + ay * by) * 180) / Math.PI;
        if (!(angle < context.options.minAngle)) continue;
        const data = { Path: titleOf(path), angle: Number(angle.toPrecision(2)), place: path.position(vertex) };
        if (!context.report({ messageId: 'spike', vertex, data })) return;
      }
    }
    return { Line: check, Ring: check };
  },
});
