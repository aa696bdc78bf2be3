import { groupBy } from '../collections.js';
import type { Ray } from '../sweep/rays.js';
import type { LineSet } from './line-set.js';

/** In a crowd at one node, each line is paired with no more than this many others. */
const MAX_PARTNERS = 16;

/**
 * The pairs of owners at a junction of which one has no vertex there, each by one of its rays, the earlier first.
 * Two that run on together are left out: that is an overlap.
 */
export function unnodedPairs({ owners }: LineSet, rays: readonly Ray[]): [Ray, Ray][] {
  if (rays.every(({ vertex }) => vertex >= 0)) return [];
  const visitors = [...groupBy(rays, ({ segment }) => owners[segment])]
    .sort(([a], [b]) => a - b)
    .map(([, own]) => ({
      ray: own.find(({ vertex }) => vertex >= 0) ?? own[0],
      directions: new Set(own.map(({ direction }) => direction)),
    }));
  const unnoded = visitors.filter(({ ray }) => ray.vertex < 0);
  return visitors.flatMap(({ ray, directions }) =>
    (ray.vertex < 0 ? visitors : unnoded)
      .slice(0, MAX_PARTNERS)
      .filter(
        (other) =>
          other.ray.segment < ray.segment && ![...directions].some((direction) => other.directions.has(direction)),
      )
      .map((other): [Ray, Ray] => [other.ray, ray]),
  );
}
