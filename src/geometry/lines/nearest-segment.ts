import { distanceToSegment } from '../distance.js';
import { pointAt } from '../flat-geometry.js';
import type { SegmentTree } from '../index/segment-tree.js';
import type { Ruler } from '../ruler.js';
import type { LineSet } from './line-set.js';

/** A line comes back to its end only if it has been this many times as far away. Less than that is just a bend. */
const MIN_DETOUR = 2;

interface Nearest {
  readonly segment: number;
  readonly distance: number;
}

/**
 * The segment that a line's end comes nearest to, if one is within `reach`: one in `tree` that is of another line, or
 * one on which its own line comes back. A tie goes by rank, not by the file's order.
 */
export function nearestSegment(
  lines: LineSet,
  tree: SegmentTree,
  end: number,
  reach: number,
  ruler: Ruler,
): Nearest | undefined {
  const { xy, owners } = lines;
  const [x, y] = pointAt(xy, end);
  const [xScale, yScale] = [ruler.xScale(y), ruler.yScale];
  const [first, last] = lines.pathAround(end);
  const precedes = (a: number, b: number): boolean => (lines.ranks[owners[a]] - lines.ranks[owners[b]] || a - b) < 0;
  let best = { segment: -1, distance: reach };
  tree.visitNear(x, y, { reach, xScale, yScale }, (segment) => {
    if (segment >= first && segment <= last) return best.distance;
    const distance = distanceToSegment(xy, segment, x, y, xScale, yScale);
    const isBetter =
      distance === best.distance ? best.segment < 0 || precedes(segment, best.segment) : distance < best.distance;
    if (isBetter) best = { segment, distance };
    return best.distance;
  });
  const onSameLine = nearestReturn(lines, end, xScale, yScale);
  if (onSameLine.distance < best.distance || (best.segment < 0 && onSameLine.distance === reach)) return onSameLine;
  return best.segment < 0 ? undefined : best;
}

/** At a distance of `Infinity` if the line never comes back. */
function nearestReturn(lines: LineSet, end: number, xScale: number, yScale: number): Nearest {
  const { xy } = lines;
  const [x, y] = pointAt(xy, end);
  const [first, last] = lines.pathAround(end);
  const step = xy[2 * first] === x && xy[2 * first + 1] === y ? 1 : -1;
  let best = { segment: -1, distance: Infinity };
  let farthest = 0;
  for (let vertex = end; vertex !== (step > 0 ? last : first); vertex += step) {
    farthest = Math.max(farthest, Math.hypot((xy[2 * vertex] - x) * xScale, (xy[2 * vertex + 1] - y) * yScale));
    const segment = Math.min(vertex, vertex + step);
    const distance = distanceToSegment(xy, segment, x, y, xScale, yScale);
    if (distance < best.distance && MIN_DETOUR * distance < farthest) best = { segment, distance };
  }
  return best;
}
