import { groupBy } from '../../util/collections.js';
import { compareAt, equalAt, liesOnSegment } from '../predicates.js';
import type { Ruler } from '../ruler.js';
import { approaches, gapTo, nearestCorner } from './approaches.js';
import type { Approach } from './approaches.js';
import type { LineSet } from './line-set.js';

/** A point that some owners have as a vertex, and that another lacks. */
export interface Mismatch {
  /** `missing`: it belongs on the segment that starts at `site`. `apart`: the vertex `site` is nearly at it. */
  readonly kind: 'missing' | 'apart';
  readonly site: number;
  readonly distance: number;
  readonly approach: Approach;
}

/** `unchecked` has the vertices with too many segments near them. */
export function findMismatches(
  lines: LineSet,
  tolerance: number,
  rulerOf: (owner: number) => Ruler,
): { mismatches: Mismatch[]; unchecked: number[] } {
  const { xy, owners, segments } = lines;
  const vertices = new Int32Array(2 * segments.length);
  for (let i = 0; i < vertices.length; i++) vertices[i] = segments[i >> 1] + (i & 1);
  const mismatches: Mismatch[] = [];
  const unchecked: number[] = [];
  for (const approach of approaches(lines, { vertices, reach: tolerance, rulerOf })) {
    const present = groupBy(approach.vertices, (vertex) => owners[vertex]);
    if (!approach.segments) for (const [vertex] of present.values()) unchecked.push(vertex);
    for (const [owner, near] of groupBy(approach.segments ?? [], (segment) => owners[segment])) {
      const exact = near.filter((segment) => liesOnSegment(xy, approach.vertices[0], segment));
      for (const site of exact) mismatches.push({ kind: 'missing', site, distance: 0, approach });
      if (exact.length > 0 || present.has(owner)) continue;
      const mismatch = nearMismatch(lines, approach, near, tolerance, (vertex) => present.has(owners[vertex]));
      if (mismatch) mismatches.push(mismatch);
    }
  }
  return { mismatches, unchecked };
}

/**
 * What one owner's segments lack of a point that is only near them. They lack nothing where an owner of the point
 * already shares their corner or edge: the point is then fine detail, such as the tip of a thin wedge.
 */
function nearMismatch(
  lines: LineSet,
  approach: Approach,
  near: readonly number[],
  tolerance: number,
  ownsPoint: (vertex: number) => boolean,
): Mismatch | undefined {
  const { xy } = lines;
  const corner = nearestCorner(xy, approach, near, tolerance);
  if (corner) {
    // Each of two such vertices lacks the other. That is one fault, and it goes to the greater.
    if (compareAt(xy, corner.vertex, approach.vertices[0]) < 0) return undefined;
    if (lines.verticesAt(corner.vertex).some(ownsPoint)) return undefined;
    return { kind: 'apart', site: corner.vertex, distance: corner.distance, approach };
  }
  const distances = near.map((segment) => gapTo(xy, segment, approach.place, approach.ruler));
  const distance = Math.min(...distances);
  const site = near[distances.indexOf(distance)];
  const startsSameEdge = (vertex: number): boolean => {
    const [first, last] = lines.pathAround(vertex);
    return [vertex - 1, vertex + 1].some((next) => next >= first && next <= last && equalAt(xy, next, site + 1));
  };
  if (lines.verticesAt(site).some((vertex) => ownsPoint(vertex) && startsSameEdge(vertex))) return undefined;
  return { kind: 'missing', site, distance, approach };
}
