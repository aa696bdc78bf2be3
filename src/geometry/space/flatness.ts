import type { Ruler } from '../ruler.js';
import { measuredFrom } from './faces.js';
import { openAxis, sideOfPlane } from './predicates.js';
import { cross, difference, dot, scale, squaredLength, sum } from './vector.js';
import type { Vector } from './vector.js';

/** The corner that is furthest from the mean plane of a face's shell, and how far; undefined if all are exactly in one. */
export function furthestFromPlane(
  shell: readonly Vector[],
  corners: readonly Vector[],
  ruler: Ruler,
): { index: number; distance: number } | undefined {
  const third = shell.find((point) => openAxis(shell[0], shell[1], point) >= 0);
  if (!third || corners.every((point) => sideOfPlane(shell[0], shell[1], third, point) === 0)) return undefined;

  const measured = measuredFrom(shell[0], ruler);
  const ring = shell.map(measured);
  // Newell's normal: the sum of the areas that the edges sweep.
  const normal = ring.map((point, i) => cross(point, ring[(i + 1) % ring.length])).reduce(sum);
  const centre = scale(ring.reduce(sum), 1 / ring.length);
  return corners
    .map((point, index) => ({
      index,
      distance: Math.abs(dot(difference(measured(point), centre), normal)) / Math.sqrt(squaredLength(normal)),
    }))
    .reduce((worst, other) => (other.distance > worst.distance ? other : worst));
}
