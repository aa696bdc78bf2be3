import { misorientedRings, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

const WAYS = ['clockwise', 'counter-clockwise'];

export default defineRule({
  meta: {
    description: 'Require rings to run the way that the file format prescribes',
    fixable: true,
    messages: { wrongWay: '{{Ring}} of {{feature}} runs {{actual}}, but should run {{wanted}}{{why}}' },
    brief: 'This outline runs the wrong way round',
    schema: {
      outer: {
        type: 'string',
        enum: ['counterclockwise', 'clockwise'],
        description: "The way that outer rings should run, in place of the format's own",
      },
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      const { outer = context.shellWinding } = context.options;
      for (const { node, winding, isDoubtful, turnsWithLayer } of misorientedRings(geometry, { outer })) {
        const [actual, wanted] = winding === 'clockwise' ? WAYS : WAYS.toReversed();
        const data = { Ring: titleOf(node), actual, wanted, why: context.options.outer ? '' : ' in this format' };
        const fix = isDoubtful && !turnsWithLayer ? undefined : 'reverse';
        const goesOn = context.report({ node, messageId: 'wrongWay', data, fix, ifLayerRuns: turnsWithLayer });
        // Fixes are still wanted past the cap on findings, and the ring after a doubtful one may have one.
        if (!goesOn && !isDoubtful) return;
      }
    },
  }),
});
