import { spikes, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { LineNode, RingNode } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow very sharp angles',
    messages: { spike: '{{Path}} of {{feature}} has a spike of {{angle}}° at {{place}}' },
    brief: 'This corner is a spike of {{angle}}°',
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
      for (const { vertex, angle } of spikes(path, context.options)) {
        const data = { Path: titleOf(path), angle: Number(angle.toPrecision(2)), place: path.position(vertex) };
        if (!context.report({ messageId: 'spike', vertex, data })) return;
      }
    }
    return { Line: check, Ring: check };
  },
});
