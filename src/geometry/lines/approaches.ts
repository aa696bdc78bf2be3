// Where the vertices of lines lie on or near the segments of others.
import { distanceToSegment } from '../distance.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { visitClosePairs } from '../index/close-pairs.js';
import { SegmentTree } from '../index/segment-tree.js';
import { equalAt, liesOnSegment } from '../predicates.js';
import type { Ruler } from '../ruler.js';
import type { LineSet } from './line-set.js';

/** The pairs of points and segments can be quadratic in number, so a point with more than this is given up on. */
const MAX_NEAR_SEGMENTS = 256;

export interface VertexSearch {
  /** The vertices to search around. */
  readonly vertices: Iterable<number>;
  readonly reach: number;
  readonly rulerOf: (owner: number) => Ruler;
}

/** A point at which lines have vertices, with other owners' segments that come within reach and do not end there. */
export interface Approach {
  readonly place: XY;
  /** All the vertices there, in order, whether or not they were searched around. */
  readonly vertices: readonly number[];
  readonly ruler: Ruler;
  /** In order; undefined if they are too many. */
  readonly segments: readonly number[] | undefined;
}

/** How far a point is from a segment, at the point's own scale. */
export const gapTo = (xy: Float64Array, segment: number, [x, y]: XY, ruler: Ruler): number =>
  distanceToSegment(xy, segment, x, y, ruler.xScale(y), ruler.yScale);

/** A vertex that is exactly on a segment is within any reach of it, however its distance is rounded. */
export const isWithin = (xy: Float64Array, vertex: number, segment: number, reach: number, ruler: Ruler): boolean =>
  (reach > 0 && gapTo(xy, segment, pointAt(xy, vertex), ruler) <= reach) || liesOnSegment(xy, vertex, segment);

const endsAt = (xy: Float64Array, segment: number, vertex: number): boolean =>
  equalAt(xy, vertex, segment) || equalAt(xy, vertex, segment + 1);

export function* approaches(lines: LineSet, search: VertexSearch): Generator<Approach> {
  const { xy, owners } = lines;
  const { reach, rulerOf } = search;
  const { vertices: candidates, tree } = narrowSearch(lines, search, (a, b) => owners[a] !== owners[b]);
  const done = new Set<number>();
  for (const vertex of candidates) {
    if (done.has(vertex)) continue;
    const place = pointAt(xy, vertex);
    const vertices = lines.verticesAt(vertex);
    for (const each of vertices) done.add(each);
    const rulers = vertices.map((each) => rulerOf(owners[each]));
    const ruler = rulers.find(({ inDegrees }) => !inDegrees) ?? rulers[0];
    const soleOwner = owners[vertices[0]] === owners[vertices.at(-1)!] ? owners[vertex] : -1;
    const segments: number[] = [];
    tree.visitNear(...place, { reach, xScale: ruler.xScale(place[1]), yScale: ruler.yScale }, (segment) => {
      if (owners[segment] !== soleOwner && !endsAt(xy, segment, vertex) && isWithin(xy, vertex, segment, reach, ruler))
        segments.push(segment);
      return segments.length > MAX_NEAR_SEGMENTS ? -Infinity : reach;
    });
    if (segments.length > MAX_NEAR_SEGMENTS) yield { place, vertices, ruler, segments: undefined };
    else if (segments.length > 0) yield { place, vertices, ruler, segments: segments.sort((a, b) => a - b) };
  }
}

/**
 * A prefilter, since a tree of all the segments is slow to build and to search. It keeps the vertices and segments that
 * are within reach of each other, in pairs of segments that `counts`. If it runs out of budget it keeps them all.
 */
export function narrowSearch(
  lines: LineSet,
  search: VertexSearch,
  counts: (a: number, b: number) => boolean,
): { vertices: number[]; tree: SegmentTree } {
  const { xy, owners } = lines;
  const { reach, rulerOf } = search;
  const isSearched = new Uint8Array(owners.length);
  const margin: XY = [0, 0];
  for (const vertex of search.vertices) {
    isSearched[vertex] = 1;
    if (reach === 0) continue;
    const ruler = rulerOf(owners[vertex]);
    margin[0] = Math.max(margin[0], reach / ruler.xScale(xy[2 * vertex + 1]));
    margin[1] = Math.max(margin[1], reach / ruler.yScale);
  }
  const [vertices, segments] = [new Set<number>(), new Set<number>()];
  const test = (vertex: number, segment: number): void => {
    if (!isSearched[vertex] || endsAt(xy, segment, vertex) || isBeyond(xy, vertex, segment, margin)) return;
    if (!isWithin(xy, vertex, segment, reach, rulerOf(owners[vertex]))) return;
    vertices.add(vertex);
    segments.add(segment);
  };
  const testPair = (a: number, b: number): void => {
    if (!counts(a, b)) return;
    test(a, b);
    test(a + 1, b);
    test(b, a);
    test(b + 1, a);
  };
  if (isSearched.includes(1) && !visitClosePairs(lines, testPair, margin))
    return { vertices: [...isSearched.keys()].filter((vertex) => isSearched[vertex]), tree: lines.tree };
  return { vertices: [...vertices].sort((a, b) => a - b), tree: new SegmentTree(xy, [...segments]) };
}

/** Whether a vertex is well outside a segment's box. Twice the margin leaves room for rounding. */
function isBeyond(xy: Float64Array, vertex: number, segment: number, margin: XY): boolean {
  for (let axis = 0; axis < 2; axis++) {
    const from = xy[2 * segment + axis] - xy[2 * vertex + axis];
    const to = xy[2 * segment + 2 + axis] - xy[2 * vertex + axis];
    if (Math.min(from, to) > 2 * margin[axis] || Math.max(from, to) < -2 * margin[axis]) return true;
  }
  return false;
}

/** The end of these segments that is nearest to an approach's place, if one is within `reach`. */
export function nearestCorner(
  xy: Float64Array,
  { place, ruler }: Approach,
  segments: readonly number[],
  reach: number,
): { vertex: number; distance: number } | undefined {
  let best: { vertex: number; distance: number } | undefined;
  for (const vertex of segments.flatMap((segment) => [segment, segment + 1])) {
    const distance = ruler.distance(...place, ...pointAt(xy, vertex));
    if (distance <= reach && !(best && best.distance <= distance)) best = { vertex, distance };
  }
  return best;
}
