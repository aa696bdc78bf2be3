import type { Ruler } from '../ruler.js';
import { measuredFrom } from './faces.js';
import { findOverlap, normalOf, Solid } from './solids.js';
import type { Triangle } from './triangles.js';
import { scale, squaredLength, sum } from './vector.js';
import type { Vector } from './vector.js';

/** Trying fewer directions can only leave an overlap reported, never hide one. */
const MAX_DIRECTIONS = 32;

/** Whether moving `b` by `distance`, at right angles to one of the faces at which the two meet, leaves them no shared volume. */
export function partsWithin(a: Solid, b: Solid, distance: number, ruler: Ruler): boolean {
  const origin = a.triangles[0][0];
  const measured = measuredFrom(origin, ruler);
  const directions = new Map<string, Vector>();
  a.tree.somePairWith(b.tree, (i, j) => {
    for (const [p, q, r] of [a.triangles[i], b.triangles[j]]) {
      const normal = normalOf([measured(p), measured(q), measured(r)]);
      for (const sign of [1, -1]) {
        const unit = scale(normal, sign / Math.sqrt(squaredLength(normal)));
        if (unit.every(Number.isFinite)) directions.set(unit.map((value) => Math.round(100 * value)).join(), unit);
      }
    }
    return directions.size >= MAX_DIRECTIONS;
  });
  return [...directions.values()].some(([x, y, z]) => {
    const step = scale([x / ruler.xScale(origin[1]), y / ruler.yScale, z], distance);
    return !findOverlap(
      a,
      new Solid(b.triangles.map(([p, q, r]): Triangle => [sum(p, step), sum(q, step), sum(r, step)])),
    );
  });
}
