// Ends that meet a line within a tolerance. Rounding leaves such an end short of the line, on it or past it.
import { groupBy } from '../../util/collections.js';
import type { XY } from '../flat-geometry.js';
import { liesOnSegment, orientAt } from '../predicates.js';
import type { Ruler } from '../ruler.js';
import { approaches, isWithin, nearestCorner } from './approaches.js';
import type { LineSet } from './line-set.js';

/** An end that meets another owner's segment, where that owner has no vertex within the tolerance. */
export interface NearEnd {
  readonly place: XY;
  readonly end: number;
  /** The end's own segment. */
  readonly endSegment: number;
  readonly segment: number;
}

export class NearEnds {
  readonly unnoded: NearEnd[] = [];
  /** The ends that have too many segments near them. */
  readonly unchecked: number[] = [];

  constructor(
    private readonly lines: LineSet,
    private readonly tolerance: number,
    private readonly rulerOf: (owner: number) => Ruler,
  ) {
    const { xy, owners, ends } = lines;
    for (const approach of approaches(lines, { vertices: ends.keys(), reach: tolerance, rulerOf })) {
      const { place, vertices, segments } = approach;
      const present = groupBy(vertices, (vertex) => owners[vertex]);
      const endsHere = [...present.values()].flatMap(
        (ownerVertices) => ownerVertices.find((vertex) => ends.has(vertex)) ?? [],
      );
      if (!segments) for (const end of endsHere) this.unchecked.push(end);
      for (const [owner, near] of groupBy(segments ?? [], (segment) => owners[segment])) {
        if (present.has(owner) || nearestCorner(xy, approach, near, tolerance)) continue;
        for (const end of endsHere) {
          const endSegment = ends.get(end)!;
          const overlaps = (segment: number): boolean =>
            liesOnSegment(xy, end, segment) && orientAt(xy, segment, segment + 1, 2 * endSegment + 1 - end) === 0;
          if (!near.some(overlaps)) this.unnoded.push({ place, end, endSegment, segment: near[0] });
        }
      }
    }
  }

  /** Whether a line that meets `other` on its `segment` stays within the tolerance of it from there to an end. */
  endsAlong(segment: number, other: number): boolean {
    const { lines, tolerance } = this;
    const ruler = this.rulerOf(lines.owners[segment]);
    const [first, last] = lines.pathAround(segment);
    const staysNear = (end: number, stop: number, step: number): boolean => {
      let vertex = end;
      while (vertex !== stop && isWithin(lines.xy, vertex, other, tolerance, ruler)) vertex += step;
      return vertex === stop;
    };
    return !lines.isClosed(segment) && (staysNear(first, segment + 1, 1) || staysNear(last, segment, -1));
  }
}
