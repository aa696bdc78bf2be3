import { antimeridianJumps, repairOf, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow segments that span more than 180° of longitude',
    repairable: true,
    messages: {
      jump: '{{Path}} of {{feature}} jumps round the world from {{from}} to {{to}}; cut it at the antimeridian',
    },
    brief: 'This edge jumps round the world',
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const jump of antimeridianJumps(geometry)) {
        const { node, from, to } = jump;
        const data = { Path: titleOf(node), from, to };
        if (!context.report({ ...jump, messageId: 'jump', data, repair: repairOf(geometry) })) return;
      }
    },
  }),
});
