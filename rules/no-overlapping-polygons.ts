import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode, LayerNode, RuleContext } from '../src/engine/rule.js';
import { Outline } from '../src/geometry/areas/outline.js';
import { commonBox, overlapOf, reachesInto } from '../src/geometry/areas/overlap.js';
import { overlapPartners } from '../src/geometry/areas/partners.js';
import { BoxIndex } from '../src/geometry/index/box-index.js';
import { areaOf, coverageOf, nearestVertex, regionsGeometry } from './support/areas.js';
import { formatArea, rulerFor } from './support/measures.js';

export default defineRule({
  meta: {
    description: 'Disallow features whose interiors share area',
    messages: { overlap: '{{feature}} overlaps {{other}} by {{area}} at {{place}}' },
    schema: {
      tolerance: { type: 'number', minimum: 0, default: 0, description: 'Ignore overlaps no wider than this' },
    },
    scope: 'neighbors',
    needs: () => ({ kinds: ['Polygon'], properties: [] }),
  },
  create(context) {
    function check(feature: FeatureNode, others: readonly FeatureNode[]): void {
      const { tolerance } = context.options;
      const ruler = rulerFor(context.settings, feature);
      for (const other of others) {
        const window = commonBox(feature.box, other.box);
        if (!window) continue;
        const regions = overlapOf(areaOf(feature), areaOf(other), window, feature.workspace)
          .map(({ rings }) => ({ rings, outline: Outline.of(rings, ruler) }))
          .filter(({ outline }) => tolerance === 0 || outline.isWiderThan(tolerance))
          .sort((a, b) => b.outline.area - a.outline.area);
        if (regions.length === 0) continue;
        const [[place]] = regions[0].rings;
        const area = formatArea(
          regions.reduce((sum, { outline }) => sum + outline.area, 0),
          ruler,
        );
        const report = { ...nearestVertex(feature, place), geometry: regionsGeometry(regions), related: [other] };
        if (!context.report({ ...report, messageId: 'overlap', data: { other, area, place } })) return;
      }
    }
    return {
      Layer(layer) {
        for (const [feature, others] of candidatesAmong(suspectsIn(layer), context)) check(feature, others);
      },
    };
  },
});

/** Each suspect with the earlier ones that it may overlap, in order. */
function* candidatesAmong(
  suspects: readonly FeatureNode[],
  context: Pick<RuleContext, 'neighbors'>,
): Generator<[FeatureNode, FeatureNode[]]> {
  const partners = overlapPartners(suspects.map(areaOf));
  const isSuspect = new Set(suspects);
  // Those without partners are paired by their boxes. Most lie in a pile, and soon have all the findings they may.
  const piled = suspects.filter((_, i) => !partners[i]);
  const pile = new BoxIndex(piled.length, (i) => piled[i].box);
  for (const [i, feature] of suspects.entries()) {
    const own = partners[i];
    const others = own
      ? new Set([...Array.from(own, (j) => suspects[j]), ...pile.search(feature.box).map((j) => piled[j])])
      : context.neighbors(feature).filter((other) => isSuspect.has(other));
    yield [feature, [...others].filter(({ index }) => index < feature.index).sort((a, b) => a.index - b.index)];
  }
}

const FEW_BOXES = 2;

/** The features that may lie where the layer is covered twice. */
function suspectsIn(layer: LayerNode): FeatureNode[] {
  const { valid, coverage } = coverageOf(layer);
  const boxes = coverage.crowdedBoxes();
  if (!boxes) return valid;
  const index = new BoxIndex(boxes.length, (i) => boxes[i]);
  // The box of each contour band meets those of all the overlaps within it.
  let budget = 16 * valid.length;
  return valid.filter((feature) => {
    if (budget < 0) return true;
    const near = index.search(feature.box);
    budget -= near.length;
    return near.length > FEW_BOXES || near.some((i) => reachesInto(areaOf(feature), boxes[i], feature.workspace));
  });
}
