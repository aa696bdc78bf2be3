import { point } from '@turf/helpers';
import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode } from '../src/engine/rule.js';
import type { XY } from '../src/geometry/flat-geometry.js';
import { sideOfPlane } from '../src/geometry/space/predicates.js';
import type { Vector } from '../src/geometry/space/vector.js';
import { linesOf, networkOf, reportTangle, TOO_TANGLED } from './support/lines.js';
import type { LineVertex } from './support/lines.js';

export default defineRule({
  meta: {
    description: 'Disallow features that meet where one of them has no vertex',
    messages: {
      cross: '{{feature}} crosses {{other}} at {{place}}, where neither has a vertex',
      touch: '{{feature}} meets {{other}} at {{place}}, where {{lacking}} has no vertex',
      tooTangled: TOO_TANGLED,
    },
    schema: {
      levelProperty: {
        type: 'string',
        description: 'Let features pass that differ in this property; none counts as 0',
      },
      useZ: { type: 'boolean', default: false, description: 'Let lines pass that are at different heights' },
      clearance: {
        type: 'number',
        minimum: 0,
        default: 0,
        description: 'With `useZ`, the heights must differ by more than this',
      },
    },
    scope: 'neighbors',
    needs: ({ levelProperty }) => ({ kinds: ['Line'], properties: levelProperty === undefined ? [] : [levelProperty] }),
  },
  create: (context) => ({
    Layer(layer) {
      const { levelProperty, useZ, clearance } = context.options;
      const levelOf = (feature: FeatureNode): string =>
        levelProperty === undefined ? '' : JSON.stringify(feature.properties?.[levelProperty] || 0).replaceAll('"', '');
      const lines = linesOf(layer);
      const { crossings, tangles } = networkOf(layer);
      for (const vertex of tangles) reportTangle(context, lines.at(vertex));
      for (const { place, segment, vertex, otherSegment, otherVertex } of crossings) {
        const [own, theirs] = [lines.at(segment), lines.at(otherSegment)];
        const [{ feature, node }, other] = [own, theirs.feature];
        if (levelOf(feature) !== levelOf(other) || (useZ && passes(own, theirs, place, clearance))) continue;
        context.report({
          node,
          vertex: vertex < 0 ? own.vertex : lines.at(vertex).vertex,
          messageId: vertex < 0 && otherVertex < 0 ? 'cross' : 'touch',
          data: { other, place, lacking: otherVertex < 0 ? other : feature },
          geometry: point(place).geometry,
          related: [other],
        });
      }
    },
  }),
});

/** Whether two segments that meet on the map are apart in height. They are not if they lie in one plane. */
function passes(own: LineVertex, other: LineVertex, [x, y]: XY, clearance: number): boolean {
  const ends = [own, other].flatMap(({ node, vertex }) => [node.position(vertex), node.position(vertex + 1)]);
  if (ends.some(({ length }) => length < 3)) return false;
  const [a, b, c, d] = ends as unknown as Vector[];
  const heightOn = (from: Vector, to: Vector): number =>
    from[2] + ((to[2] - from[2]) * Math.hypot(x - from[0], y - from[1])) / Math.hypot(to[0] - from[0], to[1] - from[1]);
  return clearance > 0 ? Math.abs(heightOn(a, b) - heightOn(c, d)) > clearance : sideOfPlane(a, b, c, d) !== 0;
}
