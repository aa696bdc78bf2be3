import { misorientedRings, titleOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

const WAYS = ['clockwise', 'counter-clockwise'];

export default defineRule({
  meta: {
    description: 'Require rings to run the way that the file format prescribes',
    fixable: true,
    messages: { wrongWay: '{{Ring}} of {{feature}} runs {{actual}}, but should run {{wanted}} in this format' },
  },
  create: (context) => ({
    Geometry(geometry) {
      for (const { node, winding, isDoubtful } of misorientedRings(geometry, { outer: context.shellWinding })) {
        const [actual, wanted] = winding === 'clockwise' ? WAYS : WAYS.toReversed();
        const data = { Ring: titleOf(node), actual, wanted };
        const goesOn = context.report({ node, messageId: 'wrongWay', data, fix: isDoubtful ? undefined : 'reverse' });
        // Fixes are still wanted past the cap on findings, and the ring after a doubtful one may have one.
        if (!goesOn && !isDoubtful) return;
      }
    },
  }),
});
