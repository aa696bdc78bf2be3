import earcut from 'earcut';
import { boxOf } from '../box.js';
import type { Box } from '../box.js';
import { distanceToSegment } from '../distance.js';
import type { XY } from '../flat-geometry.js';
import { BoxIndex } from '../index/box-index.js';
import { SegmentTree } from '../index/segment-tree.js';
import { equalAt } from '../predicates.js';

/** A convex polygon, by its corners. */
type Cell = readonly XY[];

/** The search settles a width to this fraction of it. */
const FINEST = 1 / 200;
const SCAN_LINES = 5;
/** Up to this many, segments are quicker to try one by one than to index. */
const FEW_SEGMENTS = 24;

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
    const isClear = (point: XY): boolean => this.nearestOfAll(point, radius) === undefined;
    const box = boxOf(xy);
    const noise = 8 * Number.EPSILON * (box[2] - box[0] + box[3] - box[1]);
    // A width below the rounding error is taken to fit, so that a tiny tolerance hides no gap or overlap.
    if (!(noise < radius) || this.middles(box, width).some(isClear)) return true;

    // Earcut is quadratic in the holes, so where the circle is large the search starts from the whole box instead.
    const isBoxed =
      (box[2] - box[0]) * (box[3] - box[1]) < radius * radius * (1000 + segments.length / 4) && segments.length > 64;
    const queue: Cell[] = isBoxed
      ? [[0, 1, 3, 2].map((corner): XY => [box[2 * (corner & 1)], box[1 + (corner & 2)]])]
      : this.triangles();
    // Without a margin, a strip of exactly this width would be split into the smallest cells along its whole length.
    const enough = radius * (1 + FINEST / 8) + noise;
    const tree = segments.length > FEW_SEGMENTS ? new SegmentTree(xy, segments) : undefined;
    const nearest = (point: XY, reach: number): number | undefined =>
      tree
        ? tree.nearest(point[0], point[1], { reach, xScale: 1, yScale: 1 }, () => true)?.segment
        : this.nearestOfAll(point, reach);
    for (const cell of queue) {
      const centre = centreOf(cell);
      const wall = nearest(centre, radius);
      if (wall === undefined) {
        if (!isBoxed || this.isInside(centre)) return true;
        // All that is within the radius of this point is outside too.
        if (cell.every(([x, y]) => Math.hypot(x - centre[0], y - centre[1]) <= radius)) continue;
      } else {
        const holdsNone = (other: number): boolean => this.clearanceBound(cell, wall, other) <= enough;
        if (holdsNone(wall) || cell.some((corner) => holdsNone(nearest(corner, width) ?? wall))) continue;
      }
      queue.push(...halves(cell, Math.max(FINEST * width, noise)));
    }
    return false;
  }

  private nearestOfAll(point: XY, reach: number): number | undefined {
    const { xy, segments } = this;
    let nearest: number | undefined;
    for (let i = segments.length - 1, least = reach; i >= 0; i--) {
      const distance = distanceToSegment(xy, segments[i], point[0], point[1]);
      if (distance > least) continue;
      nearest = segments[i];
      least = distance;
    }
    return nearest;
  }

  private triangles(): Cell[] {
    const { xy } = this;
    const corners = earcut(xy, this.holeStarts).map((vertex): XY => [xy[2 * vertex], xy[2 * vertex + 1]]);
    return Array.from({ length: corners.length / 3 }, (_, i) => corners.slice(3 * i, 3 * i + 3));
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

  /** The middle of the longest inside stretch of a few horizontal lines. In a wide shape, the circle fits at one. */
  private middles([, minY, , maxY]: Box, width: number): XY[] {
    const middles: XY[] = [];
    for (let line = 0; line < SCAN_LINES; line++) {
      const y = minY + ((line + 0.5) / SCAN_LINES) * (maxY - minY);
      const xs = this.crossingsAt(y, this.segments).sort((a, b) => a - b);
      let best = 0;
      for (let i = 2; i < xs.length; i += 2) if (xs[i + 1] - xs[i] > xs[best + 1] - xs[best]) best = i;
      if (xs[best + 1] - xs[best] > width) middles.push([(xs[best] + xs[best + 1]) / 2, y]);
    }
    return middles;
  }

  /**
   * No point of the cell is further than this from the boundary. The mean of the distances to two segments is
   * convex, so it is greatest at a corner; along a strip, its two sides make that bound tight.
   */
  private clearanceBound(cell: Cell, a: number, b: number): number {
    const { xy } = this;
    let most = 0;
    for (let i = 0; i < cell.length; i++) {
      const x = cell[i][0];
      const y = cell[i][1];
      most = Math.max(most, distanceToSegment(xy, a, x, y) + distanceToSegment(xy, b, x, y));
    }
    return most / 2;
  }
}

function centreOf(cell: Cell): XY {
  const centre: XY = [0, 0];
  for (let i = 0; i < cell.length; i++) {
    centre[0] += cell[i][0] / cell.length;
    centre[1] += cell[i][1] / cell.length;
  }
  return centre;
}

/** The cell cut across its longest diagonal or side; nothing if that is no longer than `finest`. */
function halves(cell: Cell, finest: number): Cell[] {
  let [from, to, longest] = [cell[0], cell[0], 0];
  for (const a of cell) {
    for (const b of cell) {
      const length = (b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2;
      if (length > longest) [from, to, longest] = [a, b, length];
    }
  }
  if (!(longest > finest * finest && longest < Infinity)) return [];
  const sides = cell.map(
    ([x, y]) => ((x - from[0]) * (to[0] - from[0]) + (y - from[1]) * (to[1] - from[1])) / longest - 0.5,
  );
  const pieces: XY[][] = [[], []];
  cell.forEach((a, i) => {
    const next = (i + 1) % cell.length;
    pieces[Number(sides[i] > 0)].push(a);
    if (sides[i] > 0 === sides[next] > 0) return;
    const fraction = sides[i] / (sides[i] - sides[next]);
    const cut: XY = [a[0] + fraction * (cell[next][0] - a[0]), a[1] + fraction * (cell[next][1] - a[1])];
    for (const piece of pieces) piece.push(cut);
  });
  return pieces;
}
