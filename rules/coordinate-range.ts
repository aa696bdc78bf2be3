import { wrapOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { ExtentNode, FeatureNode } from '../src/engine/rule.js';

const SET_UNITS = 'reproject to WGS 84, or set settings.units to "planar"';
const TO_WRAP = '; set wrap to have --repair bring it into range';
const WRAP_ALL = 'set wrap to have --repair bring them into range, or ';
const SUMMARIES = { projected: 'allProjected', swapped: 'allSwapped', outOfRange: 'allOutOfRange' } as const;

const isWithin = ({ box }: FeatureNode, x: number, y: number): boolean =>
  box[0] >= -x && box[2] <= x && box[1] >= -y && box[3] <= y;

const fitsDegrees = ({ vertices }: ExtentNode, x: number, y: number): boolean =>
  vertices.every(({ xy }) => xy.every((value, i) => Math.abs(value) <= (i % 2 === 0 ? x : y)));

export default defineRule({
  meta: {
    description: 'Require degrees to be in range, and tell when data looks projected or swapped',
    repairable: true,
    messages: {
      projected: '{{feature}} looks projected, as {{place}} is not in degrees: {{advice}}',
      swapped: '{{feature}} has latitude {{value}}, so its axes look swapped: the order is longitude, latitude',
      outOfRange: '{{feature}} has {{axis}} {{value}}, which is beyond ±{{limit}}{{sign}}{{note}}',
      degrees:
        'The layer looks like degrees, as all its coordinates are as small as {{place}}, but {{claim}}, which is projected: correct that, or set settings.units to "planar" for a local grid',
      allProjected:
        'The file looks projected, as {{count}} of {{total}} features have coordinates like {{place}}: {{advice}}',
      allSwapped:
        'The axes look swapped, as {{count}} of {{total}} features have latitudes like {{value}}: the order is longitude, latitude',
      allOutOfRange: '{{count}} of {{total}} features are out of range, as with {{axis}} {{value}}: {{advice}}',
    },
    brief: 'This shape lies beyond the edge of the world',
    schema: {
      wrap: { type: 'boolean', description: 'A repair brings longitudes past ±180 into range, and cuts shapes there' },
    },
  },
  create(context) {
    const { system } = context;
    const claim = system && `${system.origin} says ${JSON.stringify(system.name.slice(0, 80))}`;
    if (system?.kind === 'projected') {
      return {
        Extent(extent) {
          if (extent.feature || !(fitsDegrees(extent, 180, 90) || fitsDegrees(extent, 90, 180))) return;
          const place = [...extent.vertices[0].xy.subarray(0, 2)];
          // Points that are all at (0, 0) stand for no place at all.
          if (fitsDegrees(extent, 0, 0)) return;
          context.report({
            messageId: 'degrees',
            data: { place, claim },
            geometry: { type: 'Point', coordinates: place },
          });
        },
      };
    }
    if (context.settings.units !== 'degrees' || system?.kind === 'unknown') return {};
    const isInGrads = system?.unit === 'grad';
    const [east, north, sign] = isInGrads ? [200, 100, ' grads'] : [180, 90, '°'];
    const advice = claim
      ? `${claim}, which is in ${isInGrads ? 'grads' : 'degrees'}, so correct that or reproject the data`
      : SET_UNITS;
    return {
      Feature(feature) {
        if (isWithin(feature, east, north)) return;
        const messageId =
          feature.units === 'planar' ? 'projected' : isWithin(feature, north, east) ? 'swapped' : 'outOfRange';
        for (const node of feature.geometries) {
          const { xy } = node;
          const at = xy.findIndex((value, i) => Math.abs(value) > (i % 2 === 0 ? east : north));
          if (at < 0) continue;
          const vertex = at >> 1;
          const [axis, limit] = at % 2 === 0 ? ['longitude', east] : ['latitude', north];
          const canWrap = !isInGrads && isWithin(feature, 360, north);
          const repair = canWrap && context.options.wrap ? wrapOf(node) : undefined;
          const note = (claim ? `, though ${claim}` : '') + (canWrap && !repair ? TO_WRAP : '');
          const data = {
            advice: canWrap ? WRAP_ALL + advice : advice,
            note,
            axis,
            limit,
            sign,
            value: xy[at],
            place: [xy[2 * vertex], xy[2 * vertex + 1]],
          };
          context.report({ node, vertex, messageId, data, summary: SUMMARIES[messageId], repair });
          return;
        }
      },
    };
  },
});
