import { antimeridianJumps, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow segments that span more than 180° of longitude',
    messages: {
      jump: '{{Path}} of {{feature}} jumps round the world from {{from}} to {{to}}; cut it at the antimeridian',
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const jump of antimeridianJumps(geometry)) {
        const { node, from, to } = jump;
        if (!context.report({ ...jump, messageId: 'jump', data: { Path: titleOf(node), from, to } })) return;
      }
    },
  }),
});
