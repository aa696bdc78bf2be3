import { pointAt } from './flat-geometry.js';
import type { XY } from './flat-geometry.js';
import { checkLimit, checkList, flattenPoints, isPoint, notAPoint } from './input.js';
import type { Point, Segment } from './input.js';
import { compareAt, equalAt } from './predicates.js';
import { raysAt } from './sweep/rays.js';
import type { Ray } from './sweep/rays.js';
import type { Sweep } from './sweep/sweep.js';
import { Workspace } from './workspace.js';

export type Intersection =
  | { indexes: [number, number]; type: 'cross' | 'touch'; place: XY }
  | { indexes: [number, number]; type: 'overlap'; place: [XY, XY] };

/**
 * Whether the contour, closed implicitly, meets itself other than where neighbouring edges join. Consecutive equal
 * vertices count, so do not repeat the first vertex at the end.
 */
export function contourSelfIntersects(vertices: readonly Point[]): boolean {
  const xy = flattenPoints(vertices, 'vertices');
  const count = vertices.length;
  if (count < 3) throw new RangeError(`A contour needs at least 3 vertices, not ${count}`);
  for (let i = 0; i < count; i++) if (equalAt(xy, i, (i + 1) % count)) return true;
  return new Workspace().withSweep((sweep) => {
    sweep.chains.addPath(xy, 0, count, true);
    sweep.start();
    while (sweep.next()) if (!sweep.isPlain) return true;
    return false;
  });
}

/** Whether any two segments share a point. */
export function segmentsIntersect(segments: readonly Segment[]): boolean {
  return sweepSegments(segments, (sweep) => {
    while (sweep.next()) if (!sweep.isPlain) return true;
    return false;
  });
}

/** Whether any two segments cross inside both or share a stretch. A touch does not count. */
export function segmentsCrossOrOverlap(segments: readonly Segment[]): boolean {
  return sweepSegments(segments, (sweep) => {
    while (sweep.next()) {
      if (sweep.isPlain) continue;
      let passing = 0;
      for (let i = 0; i < sweep.leavingCount; i++) {
        const chain = sweep.leaving[i];
        if (!sweep.isAtVertex(sweep.chains.cursor[chain]) && ++passing > 1) return true;
        if (i > 0 && sweep.turnBetween(sweep.leaving[i - 1], chain) === 0) return true;
      }
    }
    return false;
  });
}

/** Each pair of segments that meet, from left to right, and no more than `limit`. */
export function findIntersections(
  segments: readonly Segment[],
  { limit = Infinity }: { limit?: number } = {},
): Intersection[] {
  checkLimit(limit);
  return sweepSegments(segments, (sweep) => {
    const found: Intersection[] = [];
    while (found.length < limit && sweep.next()) {
      if (sweep.isPlain) continue;
      for (const intersection of intersectionsAt(sweep)) if (found.push(intersection) >= limit) break;
    }
    return found;
  });
}

/** The pairs that first meet at the node: all of them but those that arrive together. */
function* intersectionsAt(sweep: Sweep): Generator<Intersection> {
  const rays = raysAt(sweep);
  const leavingDirections = new Map(rays.filter((ray) => ray.isLeaving).map((ray) => [ray.path, ray.direction]));
  const visitors = rays.filter((ray) => !ray.isLeaving || ray.isEnd);
  const place = sweep.place();
  let bundleStart = 0;
  for (const [i, b] of visitors.entries()) {
    if (b.isLeaving || b.direction !== visitors[bundleStart].direction) bundleStart = i;
    for (let j = 0; j < bundleStart; j++) {
      const a = visitors[j];
      const indexes: [number, number] = a.path < b.path ? [a.path, b.path] : [b.path, a.path];
      if (a.isLeaving && a.direction === leavingDirections.get(b.path)) {
        yield { indexes, type: 'overlap', place: [[...place], firstEnd(sweep, a, b)] };
      } else yield { indexes, type: a.isEnd || b.isEnd ? 'touch' : 'cross', place: [...place] };
    }
  }
}

function firstEnd({ chains: { xy, last } }: Sweep, a: Ray, b: Ray): XY {
  return pointAt(xy, compareAt(xy, last[a.chain], last[b.chain]) < 0 ? last[a.chain] : last[b.chain]);
}

function sweepSegments<T>(segments: readonly Segment[], use: (sweep: Sweep) => T): T {
  checkList(segments, 'segments');
  return new Workspace().withSweep((sweep) => {
    const xy = new Float64Array(4);
    for (let i = 0; i < segments.length; i++) {
      if (segments[i]?.length !== 2) throw new TypeError(`segments[${i}] must be a pair of points`);
      for (let end = 0; end < 2; end++) {
        const point = segments[i][end];
        if (!isPoint(point)) throw notAPoint(`segments[${i}][${end}]`);
        xy[2 * end] = point[0];
        xy[2 * end + 1] = point[1];
      }
      if (equalAt(xy, 0, 1)) throw new RangeError(`segments[${i}] has no length`);
      sweep.chains.addPath(xy, 0, 2, false);
    }
    sweep.start();
    return use(sweep);
  });
}
