import { defineRule } from '../src/engine/rule.js';
import { jumpsAntimeridian } from '../src/geometry/degrees.js';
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
      const { windings, faults } = validityOf(geometry);
      // Parts with Z that overlap on the map are likely a solid, whose floor must face down.
      const mayBeSolid = geometry.type === 'MultiPolygon' && geometry.z !== undefined && faults.length > 0;
      const ofShell = context.shellWinding === 'clockwise' ? -1 : 1;
      for (let part = 1; part < partStarts.length; part++) {
        for (let ring = partStarts[part - 1], wanted = ofShell; ring < partStarts[part]; ring++, wanted = -ofShell) {
          if (windings[ring] !== -wanted) continue;
          const node = geometry.path(ring);
          const data = { Ring: titleOf(node), actual: nameWinding(-wanted), wanted: nameWinding(wanted) };
          // On the globe, a ring that jumps the antimeridian may well run the right way.
          const isDoubtful = mayBeSolid || (context.settings.units === 'degrees' && jumpsAntimeridian(node.xy));
          if (
            !context.report({ node, messageId: 'wrongWay', data, fix: isDoubtful ? undefined : 'reverse' }) &&
            !isDoubtful
          )
            return;
        }
      }
    },
  }),
});

const nameWinding = (winding: number): string => (winding > 0 ? 'counter-clockwise' : 'clockwise');
