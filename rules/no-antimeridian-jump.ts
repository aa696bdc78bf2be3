import { antimeridianJumps, repairOf, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

const ADVICE = {
  180: 'cut it at the antimeridian',
  0: 'its longitudes run from 0 to 360, so cut it at the prime meridian',
};
const IN_DOUBT = ', or set shortWay to have --repair cut every jump';

export default defineRule({
  meta: {
    description: 'Disallow segments that span more than 180° of longitude',
    repairable: true,
    messages: {
      jump: '{{Path}} of {{feature}} jumps round the world from {{from}} to {{to}}; {{advice}}',
    },
    brief: 'This edge jumps round the world',
    schema: {
      shortWay: { type: 'boolean', description: 'Every jump is meant to go the short way, so a repair cuts it' },
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      const { shortWay } = context.options;
      for (const { node, vertex, from, to, meridian, geometry: edge } of antimeridianJumps(geometry)) {
        const advice = ADVICE[meridian] + (shortWay ? '' : IN_DOUBT);
        const data = { Path: titleOf(node), from, to, advice };
        const repair = repairOf(geometry, { shortWay });
        if (!context.report({ node, vertex, geometry: edge, messageId: 'jump', data, repair })) return;
      }
    },
  }),
});
