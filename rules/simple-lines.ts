import { point } from '@turf/helpers';
import { defineRule, MAX_FINDINGS } from '../src/engine/rule.js';
import { isMonotone } from '../src/geometry/flat-geometry.js';
import type { XY } from '../src/geometry/flat-geometry.js';
import { exactOverlaps } from '../src/geometry/lines/exact-overlaps.js';
import { visitJunctions } from '../src/geometry/lines/junctions.js';
import { Lines, reportTangle, TOO_TANGLED } from './support/lines.js';
import { linesGeometry } from './support/measures.js';
import { nameOf, titleOf } from './support/wording.js';

export default defineRule({
  meta: {
    description: 'Require lines to be simple in the OGC sense',
    messages: {
      meets: '{{Line}} of {{feature}} meets {{other}} at {{place}}',
      overlaps: '{{Line}} of {{feature}} runs over {{other}} from {{place}} to {{end}}',
      tooTangled: TOO_TANGLED,
    },
  },
  create: (context) => ({
    Geometry(geometry) {
      if (geometry.holds !== 'Line' || (geometry.pathStarts.length === 2 && isMonotone(geometry.xy))) return;
      const lines = new Lines([geometry], [0]);
      const report = (messageId: 'meets' | 'overlaps', later: number, earlier: number, shape: XY[][]): boolean => {
        const { node, vertex } = lines.at(later);
        const other = lines.at(earlier).node;
        const [place, end] = [shape[0][0], shape[0].at(-1)];
        const data = { Line: titleOf(node), other: other === node ? 'itself' : `its ${nameOf(other)}`, place, end };
        return context.report({
          node,
          vertex,
          messageId,
          data,
          geometry: messageId === 'meets' ? point(place).geometry : linesGeometry(shape),
        });
      };
      let hasOverlap = false;
      visitJunctions(
        lines,
        {
          junction(rays, place) {
            // Rays that share a direction belong to a stretch, which is reported whole below.
            if (rays.at(-1)!.direction < rays.length) return (hasOverlap = true);
            if (rays.every(({ isEnd }) => isEnd)) return true;
            const passes = rays.map(({ vertex, segment }) => (vertex < 0 ? segment : vertex)).sort((a, b) => a - b);
            return report('meets', passes.at(-1)!, passes[0], [[place()]]);
          },
          giveUp: (vertex) => reportTangle(context, lines.at(vertex)),
        },
        geometry.feature.workspace,
      );
      if (hasOverlap)
        for (const overlap of exactOverlaps(lines, MAX_FINDINGS))
          report('overlaps', overlap.segment, overlap.other, overlap.lines);
    },
  }),
});
