import { defineRule } from '../src/engine/rule.js';
import { validityOf } from './support/validity.js';
import { titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Require rings to run the way that the file format prescribes',
    fixable: true,
    messages: { wrongWay: '{{Ring}} of {{feature}} runs {{actual}}, but should run {{wanted}} in this format' },
  },
  create: (context) => ({
    Ring(ring) {
      const { geometry } = ring;
      const wanted = (context.shellWinding === 'clockwise') === ring.isHole ? 1 : -1;
      if (validityOf(geometry).windings[geometry.partStarts[ring.polygon.index] + ring.index] !== -wanted) return;
      context.report({
        messageId: 'wrongWay',
        fix: 'reverse',
        data: { Ring: titleOf(ring), actual: nameWinding(-wanted), wanted: nameWinding(wanted) },
      });
    },
  }),
});

const nameWinding = (winding: number): string => (winding > 0 ? 'counter-clockwise' : 'clockwise');
