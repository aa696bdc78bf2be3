import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode } from '../src/engine/rule.js';
import { Area } from '../src/geometry/areas/area.js';
import type { Gap } from '../src/geometry/areas/coverage.js';
import { Outline } from '../src/geometry/areas/outline.js';
import { commonBox, sweepOverlap } from '../src/geometry/areas/overlap.js';
import { polygonOf } from '../src/geometry/flat-geometry.js';
import { BoxIndex } from '../src/geometry/index/box-index.js';
import { plural } from '../src/util/wording.js';
import { areaOf, coverageOf, nearestVertex, regionsGeometry } from './support/areas.js';
import { formatArea, rulerFor } from './support/measures.js';

export default defineRule({
  meta: {
    description: 'Disallow enclosed areas that no feature covers',
    messages: {
      gap: 'Gap of {{area}} at {{place}}, between {{feature}} and {{others}}',
      hole: 'Gap of {{area}} at {{place}}, within {{feature}}',
    },
    schema: {
      maxWidth: { type: 'number', minimum: 0, description: 'Leave wider gaps alone, such as lakes and squares' },
      tolerance: { type: 'number', minimum: 0, default: 0, description: 'Ignore gaps no wider than this' },
    },
    scope: 'layer',
    needs: () => ({ kinds: ['Polygon'], properties: [] }),
  },
  create: (context) => ({
    Layer(layer) {
      const { maxWidth, tolerance } = context.options;
      const { valid, invalid, coverage } = coverageOf(layer);
      const isLeftByInvalid = invalidCover(invalid);
      for (const gap of coverage.gaps()) {
        const related = gap.owners.map((owner) => valid[owner]);
        const feature = related.pop()!;
        const ruler = rulerFor(context.settings, feature);
        const outline = Outline.of(gap.rings, ruler);
        if (maxWidth !== undefined && outline.isWiderThan(maxWidth)) continue;
        if ((tolerance > 0 && !outline.isWiderThan(tolerance)) || isLeftByInvalid(gap)) continue;
        const [[place]] = gap.rings;
        const others = related.length === 1 ? related[0] : plural(related.length, 'other');
        context.report({
          ...nearestVertex(feature, place),
          messageId: related.length > 0 ? 'gap' : 'hole',
          data: { area: formatArea(outline.area, ruler), place, others },
          geometry: regionsGeometry([gap]),
          related,
        });
      }
    },
  }),
});

/** Invalid features are left out, and the holes that this leaves are not their neighbours' fault. */
function invalidCover(invalid: readonly FeatureNode[]): (gap: Gap) => boolean {
  const index = new BoxIndex(invalid.length, (i) => invalid[i].box);
  return ({ rings }) => {
    if (invalid.length === 0) return false;
    const gap = new Area([polygonOf(rings)]);
    return index.search(gap.rings[0].box).some((i) => {
      const window = commonBox(gap.rings[0].box, invalid[i].box);
      return window && sweepOverlap(gap, areaOf(invalid[i]), window, invalid[i].workspace).length > 0;
    });
  };
}
