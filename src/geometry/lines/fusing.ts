// A vertex that is added beside an edge bends that edge. At a railway switch, where two lines part at a glancing angle,
// this would lay one on the other.
import { ensure, groupBy } from '../../util/collections.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { comparePoints, equalAt, liesOnSegment, orient } from '../predicates.js';
import { inOrderAlong } from '../reshape.js';
import type { LineSet } from './line-set.js';
import type { Mismatch } from './missing-vertices.js';

/** Those of the missing vertices that would make lines share a stretch. `isLine` tells a line's vertex from a ring's. */
export function fusingVertices(
  lines: LineSet,
  missing: readonly Mismatch[],
  isLine: (vertex: number) => boolean,
): Set<Mismatch> {
  const { xy } = lines;
  const fusing = new Set<Mismatch>();
  const bySegment = groupBy(
    missing.filter(({ site }) => isLine(site)),
    ({ site }) => site,
  );
  const known = new Map<number, XY[]>();
  /** A segment with the vertices that it is to get. */
  const routeOf = (segment: number): XY[] =>
    ensure(known, segment, () => {
      const added = (bySegment.get(segment) ?? []).filter((mismatch) => !fusing.has(mismatch));
      const places =
        added.length > 0
          ? inOrderAlong(
              xy,
              segment,
              added.map(({ approach }) => approach.place),
              added[0].approach.ruler,
            )
          : [];
      return [pointAt(xy, segment), ...places, pointAt(xy, segment + 1)];
    });
  /** Where its line goes from a vertex, whether or not it gets its own new vertices. */
  const nextTo = (vertex: number): XY[] => {
    const [first, last] = lines.pathAround(vertex);
    const before =
      vertex > first && !equalAt(xy, vertex - 1, vertex) ? [pointAt(xy, vertex - 1), routeOf(vertex - 1).at(-2)!] : [];
    const after =
      vertex < last && !equalAt(xy, vertex, vertex + 1) ? [pointAt(xy, vertex + 1), routeOf(vertex)[1]] : [];
    return [...before, ...after];
  };

  // Leaving one out gives the rest other neighbours.
  for (let count = -1; count < fusing.size; known.clear()) {
    count = fusing.size;
    const found: Mismatch[] = [];
    for (const [segment, mismatches] of bySegment) {
      const route = routeOf(segment);
      const ranks = new Map(route.map((place, i) => [place, i]));
      const isStraight = mismatches.every(
        (one) => fusing.has(one) || liesOnSegment(xy, one.approach.vertices[0], segment),
      );
      for (const mismatch of isStraight ? [] : mismatches.filter((one) => !fusing.has(one))) {
        const { place, vertices } = mismatch.approach;
        const theirs = vertices.filter(isLine).flatMap(nextTo);
        const ours = [route[ranks.get(place)! - 1], route[ranks.get(place)! + 1]];
        if (ours.some((a) => theirs.some((b) => leaveTogether(place, a, b)))) found.push(mismatch);
      }
    }
    for (const mismatch of found) fusing.add(mismatch);
  }
  return fusing;
}

const leaveTogether = (from: XY, a: XY, b: XY): boolean =>
  orient(...from, ...a, ...b) === 0 && comparePoints(...from, ...a) * comparePoints(...from, ...b) > 0;
