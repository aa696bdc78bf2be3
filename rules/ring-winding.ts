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
    Geometry(geometry) {
      if (geometry.holds !== 'Polygon') return;
      const { partStarts } = geometry;
      const { windings } = validityOf(geometry);
      const ofShell = context.shellWinding === 'clockwise' ? -1 : 1;
      for (let part = 1; part < partStarts.length; part++) {
        for (let ring = partStarts[part - 1], wanted = ofShell; ring < partStarts[part]; ring++, wanted = -ofShell) {
          if (windings[ring] !== -wanted) continue;
          const node = geometry.path(ring);
          const data = { Ring: titleOf(node), actual: nameWinding(-wanted), wanted: nameWinding(wanted) };
          if (!context.report({ node, messageId: 'wrongWay', data, fix: 'reverse' })) return;
        }
      }
    },
  }),
});

const nameWinding = (winding: number): string => (winding > 0 ? 'counter-clockwise' : 'clockwise');
