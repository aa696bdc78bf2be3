import { asLength, looseEnds, titleOf } from '../src/analysis/index.js';
import type { LooseEnd } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

/** Without `within`, how far to look so as to say how near an end came. A live session needs some limit. */
const NEARBY = 1;

const reachOf = ({ within = NEARBY, tolerance = 0 }: { within?: number; tolerance?: number }): number =>
  Math.max(within, tolerance);

export default defineRule({
  meta: {
    description: 'Disallow line ends that meet no other line',
    messages: {
      dangle: '{{Line}} of {{feature}} ends at {{place}} without meeting another line{{howNear}}',
      nearMiss: '{{Line}} of {{feature}} ends at {{place}}, missing {{other}} by {{distance}}',
      tooTangled: '{{Line}} of {{feature}} meets itself or other lines too often to check it to its end',
    },
    brief: {
      dangle: 'This line ends without meeting another',
      nearMiss: 'This line misses another by {{distance}} {{unit}}',
      tooTangled: 'This line is too tangled to check',
    },
    schema: {
      within: { type: 'number', minimum: 0, description: 'Report only ends this close to a line' },
      tolerance: { type: 'number', minimum: 0, description: 'An end this close to a line meets it' },
      repairWidth: { type: 'number', minimum: 0, description: 'A repair moves an end up to this far, to meet a line' },
    },
    repairable: true,
    repairsWith: 'repairWidth',
    scope: 'neighbors',
    needs: (options) => ({
      kinds: ['Line'],
      properties: [],
      reach: Math.max(reachOf(options), options.repairWidth ?? 0),
    }),
  },
  create(context) {
    const { within, tolerance = 0, repairWidth } = context.options;
    function report({ node, vertex, place, nearest, repair }: LooseEnd): void {
      const { feature, units } = node.geometry;
      const distance = nearest && asLength(nearest.distance, units);
      const isSameLine = nearest?.node === node;
      const data = { Line: titleOf(node), place };
      if (within === undefined) {
        const howNear = distance ? `, and misses ${isSameLine ? 'itself' : 'one'} by ${distance.text}` : '';
        context.report({
          node,
          vertex,
          messageId: 'dangle',
          data: { ...data, howNear, ...(distance && { distance }) },
          repair,
        });
      } else if (nearest) {
        const other = nearest.node.geometry.feature;
        const [words, related] = [
          { ...data, other: isSameLine ? 'itself' : other, distance },
          other === feature ? [] : [other],
        ];
        context.report({ node, vertex, messageId: 'nearMiss', data: words, related, repair });
      }
    }
    return {
      Layer(layer) {
        for (const end of looseEnds(layer, { reach: reachOf(context.options), tolerance, repairWidth })) {
          if (end.kind === 'looseEnd') report(end);
          else context.report({ ...end, messageId: 'tooTangled', data: { Line: titleOf(end.node) } });
        }
      },
    };
  },
});
