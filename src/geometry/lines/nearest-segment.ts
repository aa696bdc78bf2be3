import { distanceToSegment } from '../distance.js';
import type { XY } from '../flat-geometry.js';
import type { Ruler } from '../ruler.js';
import type { LineSet } from './line-set.js';

/** The nearest segment that passes `counts`, if one is within `reach`. A tie goes by rank, not by the file's order. */
export function nearestSegment(
  lines: LineSet,
  [x, y]: XY,
  reach: number,
  ruler: Ruler,
  counts: (segment: number) => boolean,
): { segment: number; distance: number } | undefined {
  const [xScale, yScale] = [ruler.xScale(y), ruler.yScale];
  const { xy, owners, ranks } = lines;
  const precedes = (a: number, b: number): boolean => (ranks[owners[a]] - ranks[owners[b]] || a - b) < 0;
  let best = { segment: -1, distance: reach };
  lines.tree.visitNear(x, y, { reach, xScale, yScale }, (segment) => {
    const distance = distanceToSegment(xy, segment, x, y, xScale, yScale);
    const isBetter =
      distance === best.distance ? best.segment < 0 || precedes(segment, best.segment) : distance < best.distance;
    if (isBetter && counts(segment)) best = { segment, distance };
    return best.distance;
  });
  return best.segment < 0 ? undefined : best;
}
