import earcut from 'earcut';
import { boxOf } from '../box.js';
import type { Box } from '../box.js';
import { BoxIndex } from '../box-index.js';
import { distanceToSegment } from '../distance.js';
import type { XY } from '../flat-geometry.js';
import { equalAt } from '../predicates.js';
import { SegmentTree } from '../segment-tree.js';

type Triangle = readonly [XY, XY, XY];

/** The search settles a width to this fraction of it. */
const FINEST = 1 / 200;
const SCAN_LINES = 5;

/** The search for a circle that fits inside a polygon. */
export class CircleSearch {
  private readonly xy: number[] = [];
  private readonly holeStarts: number[] = [];
  private readonly segments: number[] = [];
  private index: BoxIndex | undefined;

  /** Each ring is closed, with x and y in turn. */
  constructor(rings: readonly Float64Array[]) {
    const { xy } = this;
    for (const ring of rings) {
      if (xy.length > 0) this.holeStarts.push(xy.length / 2);
      for (let i = 0; i < ring.length; i += 2) {
        if (i > 0 && !equalAt(ring, i / 2 - 1, i / 2)) this.segments.push(xy.length / 2 - 1);
        xy.push(ring[i], ring[i + 1]);
      }
    }
  }

  /** Whether one of more than this diameter does. */
  fits(width: number): boolean {
    const radius = width / 2;
    const { xy, segments } = this;
    const isClear = ([x, y]: XY): boolean => segments.every((segment) => distanceToSegment(xy, segment, x, y) > radius);
    const box = boxOf(xy);
    if (this.middles(box).some(isClear)) return true;

    // Earcut is quadratic in the holes, so where the circle is large the search starts from the whole box instead.
    const isBoxed =
      (box[2] - box[0]) * (box[3] - box[1]) < radius * radius * (1000 + segments.length / 4) && segments.length > 64;
    const corners = isBoxed
      ? [0, 1, 3, 0, 3, 2].map((corner): XY => [box[2 * (corner & 1)], box[1 + (corner & 2)]])
      : earcut(xy, this.holeStarts).map((vertex): XY => [xy[2 * vertex], xy[2 * vertex + 1]]);
    const queue = Array.from({ length: corners.length / 3 }, (_, i): Triangle => [
      corners[3 * i],
      corners[3 * i + 1],
      corners[3 * i + 2],
    ]);
    const tree = new SegmentTree(xy, segments);
    const nearest = ([x, y]: XY, reach: number): number | undefined =>
      tree.nearest(x, y, { reach, xScale: 1, yScale: 1 }, () => true)?.segment;
    for (const triangle of queue) {
      const [a, b, c] = triangle;
      const centre: XY = [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3];
      const wall = nearest(centre, radius);
      if (wall === undefined) {
        if (!isBoxed || this.isInside(centre)) return true;
        // All that is within the radius of this point is outside too.
        if (triangle.every(([x, y]) => Math.hypot(x - centre[0], y - centre[1]) <= radius)) continue;
      } else {
        const holdsNone = (other: number): boolean => this.clearanceBound(triangle, wall, other) <= radius;
        if (holdsNone(wall) || triangle.some((corner) => holdsNone(nearest(corner, width) ?? wall))) continue;
      }
      queue.push(...halves(triangle, FINEST * width));
    }
    return false;
  }

  private isInside([x, y]: XY): boolean {
    const { xy, segments } = this;
    this.index ??= new BoxIndex(segments.length, (i) => boxOf(xy, segments[i], segments[i] + 2));
    const ahead = this.index.search([x, y, Infinity, y]).map((i) => segments[i]);
    return this.crossingsAt(y, ahead).filter((at) => at > x).length % 2 === 1;
  }

  private crossingsAt(y: number, segments: readonly number[]): number[] {
    const { xy } = this;
    return segments
      .filter((i) => xy[2 * i + 1] > y !== xy[2 * i + 3] > y)
      .map((i) => xy[2 * i] + ((y - xy[2 * i + 1]) / (xy[2 * i + 3] - xy[2 * i + 1])) * (xy[2 * i + 2] - xy[2 * i]));
  }

  /** The middles of the longest runs inside along a few level lines: in a fat shape, one of them settles it. */
  private middles([, minY, , maxY]: Box): XY[] {
    return Array.from({ length: SCAN_LINES }, (_, line): XY[] => {
      const y = minY + ((line + 0.5) / SCAN_LINES) * (maxY - minY);
      const xs = this.crossingsAt(y, this.segments).sort((a, b) => a - b);
      let best = 0;
      for (let i = 2; i < xs.length; i += 2) if (xs[i + 1] - xs[i] > xs[best + 1] - xs[best]) best = i;
      return xs.length > 0 ? [[(xs[best] + xs[best + 1]) / 2, y]] : [];
    }).flat();
  }

  /**
   * No point of the triangle is further than this from the boundary. The mean of the distances to two segments is
   * convex, so it is greatest at a corner; along a strip, its two sides make that bound tight.
   */
  private clearanceBound(triangle: Triangle, a: number, b: number): number {
    const { xy } = this;
    return Math.max(...triangle.map(([x, y]) => distanceToSegment(xy, a, x, y) + distanceToSegment(xy, b, x, y))) / 2;
  }
}

/** The triangle cut through its longest side; nothing if that is no longer than `finest`. */
function halves(triangle: Triangle, finest: number): Triangle[] {
  const lengths = triangle.map(([x, y], i) => Math.hypot(triangle[(i + 1) % 3][0] - x, triangle[(i + 1) % 3][1] - y));
  const longest = lengths.indexOf(Math.max(...lengths));
  const [a, b, c] = [0, 1, 2].map((i) => triangle[(longest + i) % 3]);
  if (!(lengths[longest] > finest)) return [];
  const middle: XY = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  const isNew = [a, b].every(([x, y]) => x !== middle[0] || y !== middle[1]);
  return isNew
    ? [
        [a, middle, c],
        [middle, b, c],
      ]
    : [];
}
