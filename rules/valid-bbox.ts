import { asLength, distanceBetween } from '../src/analysis/index.js';
import type { Units } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { ExtentNode } from '../src/engine/rule.js';

type Vertices = ExtentNode['vertices'];

const INVERSIONS = ['its west beyond its east', 'its south above its north', 'its lowest Z above its highest'];

export default defineRule({
  meta: {
    description: 'Require a declared bounding box to be well formed and to hold its geometry',
    messages: {
      notFinite: 'The {{box}} of {{feature}} is {{bounds}}, which are not all finite numbers',
      length: 'The {{box}} of {{feature}} has {{count}} numbers, but the positions have no Z, so it needs 4',
      inverted: 'The {{box}} of {{feature}} is {{bounds}}, which has {{inversion}}',
      beyondPole: 'The {{box}} of {{feature}} reaches latitude {{latitude}}, which is beyond the pole',
      outside: 'The {{box}} of {{feature}} does not hold its geometry: it misses {{place}} by {{distance}}',
    },
    schema: {
      tolerance: {
        type: 'number',
        minimum: 0,
        default: 0,
        description: 'How far a box may miss, as a rounded one does',
      },
    },
  },
  create: (context) => ({
    Extent({ declared, vertices, feature }) {
      if (!declared) return;
      const { bounds, name, mayWrap } = declared;
      const [least, most] = [bounds.slice(0, bounds.length / 2), bounds.slice(bounds.length / 2)];
      const data = { box: name, bounds, ...(feature ? {} : { feature: 'the layer' }) };
      const isEmpty = vertices.every(({ xy }) => xy.length === 0);
      // A format that must give a box puts anything there when there is nothing to hold.
      if (isEmpty && !mayWrap) return;
      if (!bounds.every(Number.isFinite)) return void context.report({ messageId: 'notFinite', data });
      if (least.length > 2 && !isEmpty && vertices.every(({ z }) => !z))
        return void context.report({ messageId: 'length', data: { ...data, count: bounds.length } });

      // Data that is not in degrees is for coordinate-range to report.
      const isOnGlobe =
        context.settings.units === 'degrees' &&
        areAllWithin(vertices, 0, -360, 360) &&
        areAllWithin(vertices, 1, -180, 180);
      const units = isOnGlobe ? 'degrees' : 'planar';
      const isMirrored = !isEmpty && least[0] - most[0] <= 180 && areAllWithin(vertices, 0, most[0], least[0]);
      const wraps = mayWrap && isOnGlobe && !isMirrored;
      const inversion = INVERSIONS.find((_, axis) => least[axis] > most[axis] && !(axis === 0 && wraps));
      if (inversion) return void context.report({ messageId: 'inverted', data: { ...data, inversion } });

      const { tolerance } = context.options;
      const latitude = most[1] > -least[1] ? most[1] : least[1];
      const isBeyondPole = isOnGlobe && Math.abs(latitude) > 90 && areAllWithin(vertices, 1, -90, 90);
      if (isBeyondPole && distanceBetween([0, 90], [0, Math.abs(latitude)], units) > tolerance)
        return void context.report({ messageId: 'beyondPole', data: { ...data, latitude } });

      const { place, distance } = furthestOutside(vertices, least, most, units);
      if (!place || (tolerance > 0 && distance <= tolerance)) return;
      context.report({
        messageId: 'outside',
        data: { ...data, place, distance: asLength(distance, units) },
        geometry: { type: 'Point', coordinates: place.slice(0, 2) },
      });
    },
  }),
});

function areAllWithin(vertices: Vertices, axis: 0 | 1, least: number, most: number): boolean {
  for (const { xy } of vertices)
    for (let i = axis; i < xy.length; i += 2) if (xy[i] < least || xy[i] > most) return false;
  return true;
}

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

/** The x in the box that is nearest to `x`. Across the antimeridian, longitudes may also run on past ±180. */
function nearestX(x: number, west: number, east: number): number {
  if (west <= east) return clamp(x, west, east);
  const [before, after] = [clamp(x, west - 360, east), clamp(x, west, east + 360)];
  return Math.abs(x - before) < Math.abs(x - after) ? before : after;
}

function furthestOutside(
  vertices: Vertices,
  least: number[],
  most: number[],
  units: Units,
): { place?: number[]; distance: number } {
  let furthest: { place?: number[]; distance: number } = { distance: -1 };
  for (const { xy, z } of vertices) {
    for (let i = 0; i < xy.length; i += 2) {
      const x = nearestX(xy[i], least[0], most[0]);
      const y = clamp(xy[i + 1], least[1], most[1]);
      const height = z && least.length > 2 ? z[i / 2] : NaN;
      const inZ = Number.isNaN(height) ? 0 : height - clamp(height, least[2], most[2]);
      if (x === xy[i] && y === xy[i + 1] && inZ === 0) continue;
      const place = inZ === 0 ? [xy[i], xy[i + 1]] : [xy[i], xy[i + 1], height];
      const distance = Math.hypot(distanceBetween(place, [x, y], units), inZ);
      if (distance > furthest.distance) furthest = { place, distance };
    }
  }
  return furthest;
}
