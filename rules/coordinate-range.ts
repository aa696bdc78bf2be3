import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode } from '../src/engine/rule.js';

const SET_UNITS = 'reproject to WGS 84, or set settings.units to "planar"';
const SUMMARIES = { projected: 'allProjected', swapped: 'allSwapped', outOfRange: 'allOutOfRange' } as const;

const isWithin = ({ box }: FeatureNode, x: number, y: number): boolean =>
  box[0] >= -x && box[2] <= x && box[1] >= -y && box[3] <= y;

export default defineRule({
  meta: {
    description: 'Require degrees to be in range, and tell when data looks projected or swapped',
    messages: {
      projected: `{{feature}} looks projected, as {{place}} is not in degrees: ${SET_UNITS}`,
      swapped: '{{feature}} has latitude {{value}}, so its axes look swapped: the order is longitude, latitude',
      outOfRange: '{{feature}} has {{axis}} {{value}}, which is beyond ±{{limit}}°',
      allProjected: `The file looks projected, as {{count}} of {{total}} features have coordinates like {{place}}: ${SET_UNITS}`,
      allSwapped:
        'The axes look swapped, as {{count}} of {{total}} features have latitudes like {{value}}: the order is longitude, latitude',
      allOutOfRange: `{{count}} of {{total}} features are out of range, as with {{axis}} {{value}}: ${SET_UNITS}`,
    },
  },
  create(context) {
    if (context.settings.units !== 'degrees') return {};
    return {
      Feature(feature) {
        if (isWithin(feature, 180, 90)) return;
        const messageId =
          feature.units === 'planar' ? 'projected' : isWithin(feature, 90, 180) ? 'swapped' : 'outOfRange';
        for (const node of feature.geometries) {
          const { xy } = node;
          const at = xy.findIndex((value, i) => Math.abs(value) > (i % 2 === 0 ? 180 : 90));
          if (at < 0) continue;
          const vertex = at >> 1;
          const [axis, limit] = at % 2 === 0 ? ['longitude', 180] : ['latitude', 90];
          const data = { axis, limit, value: xy[at], place: [xy[2 * vertex], xy[2 * vertex + 1]] };
          context.report({ node, vertex, messageId, data, summary: SUMMARIES[messageId] });
          return;
        }
      },
    };
  },
});
