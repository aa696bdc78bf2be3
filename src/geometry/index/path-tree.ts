import { scratchFor } from '../../util/buffers.js';
import type { Box } from '../box.js';
import { orient } from '../predicates.js';

export const LEAF_SEGMENTS = 8;

/** The vertex at which the run of segments from vertex `from` to vertex `to` splits into a node's two children. */
export const middleOf = (from: number, to: number): number => from + (((to - from + 7) >> 4) << 3);

/** A node's first child is the next node; its second comes after all those under the first. */
export const secondChild = (node: number, from: number, middle: number): number => node + ((middle - from) >> 2);

/** The trend of x or y along a run has one bit for "rises or stays" and one for "falls or stays". */
const BOTH_WAYS = 3;

/**
 * Boxes around runs of consecutive segments, halved down to leaves of a few. Neighbours along a path are neighbours
 * in the plane, so this index alone needs no sorting, and is cheap enough to build for every ring. It also answers
 * point-in-ring tests. Nodes do not store their runs: callers pass a run's first and last vertex with its node.
 */
export class PathTree {
  xy: Float64Array = new Float64Array(0);
  /** Each node's `minX, minY, maxX, maxY` in turn. */
  boxes = new Float64Array(4);
  /** How x and y change along each node's run, two bits for each. */
  private trends = new Uint8Array(1);
  private nodeCount = 0;
  /** Leaves that `crossings` has looked into, for a caller that works to a budget. */
  leavesTried = 0;

  /** Empties the tree, with room for paths in `xy`. */
  reset(xy: Float64Array, pathCount: number): this {
    this.xy = xy;
    this.nodeCount = 0;
    this.trends = scratchFor(this.trends, (xy.length >> 3) + 2 * pathCount);
    this.boxes = scratchFor(this.boxes, 4 * this.trends.length);
    return this;
  }

  /** Indexes the segments from vertex `from` to vertex `to`, and returns their root node. */
  add(from: number, to: number): number {
    const node = this.nodeCount++;
    if (to - from <= LEAF_SEGMENTS) return this.fillLeaf(node, from, to);
    const middle = middleOf(from, to);
    const a = this.add(from, middle);
    const b = this.add(middle, to);
    const { boxes, trends } = this;
    boxes[4 * node] = Math.min(boxes[4 * a], boxes[4 * b]);
    boxes[4 * node + 1] = Math.min(boxes[4 * a + 1], boxes[4 * b + 1]);
    boxes[4 * node + 2] = Math.max(boxes[4 * a + 2], boxes[4 * b + 2]);
    boxes[4 * node + 3] = Math.max(boxes[4 * a + 3], boxes[4 * b + 3]);
    trends[node] = trends[a] | trends[b];
    return node;
  }

  private fillLeaf(node: number, from: number, to: number): number {
    const { xy, boxes } = this;
    let minX = xy[2 * from];
    let minY = xy[2 * from + 1];
    let maxX = minX;
    let maxY = minY;
    let trend = 0;
    for (let i = 2 * from + 2; i <= 2 * to; i += 2) {
      const x = xy[i];
      const y = xy[i + 1];
      if (x < minX) minX = x;
      if (x > maxX) maxX = x;
      if (y < minY) minY = y;
      if (y > maxY) maxY = y;
      trend |= +(x >= xy[i - 2]) | (+(x <= xy[i - 2]) << 1) | (+(y >= xy[i - 1]) << 2) | (+(y <= xy[i - 1]) << 3);
    }
    boxes[4 * node] = minX;
    boxes[4 * node + 1] = minY;
    boxes[4 * node + 2] = maxX;
    boxes[4 * node + 3] = maxY;
    this.trends[node] = trend;
    return node;
  }

  /** Whether the run goes strictly one way in x or in y, and so cannot meet itself. */
  isMonotone(node: number): boolean {
    return (this.trends[node] & BOTH_WAYS) !== BOTH_WAYS || this.trends[node] >> 2 !== BOTH_WAYS;
  }

  /** Whether an edge of the run passes a test. A run whose box is clear of the window is tried as one edge, its chord. */
  someEdge(node: number, from: number, to: number, window: Box, test: (from: number, to: number) => boolean): boolean {
    const { boxes } = this;
    const at = 4 * node;
    if (boxes[at] > window[2] || boxes[at + 2] < window[0] || boxes[at + 1] > window[3] || boxes[at + 3] < window[1])
      return test(from, to);
    if (to - from <= LEAF_SEGMENTS) {
      for (let i = from; i < to; i++) if (test(i, i + 1)) return true;
      return false;
    }
    const middle = middleOf(from, to);
    return (
      this.someEdge(node + 1, from, middle, window, test) ||
      this.someEdge(secondChild(node, from, middle), middle, to, window, test)
    );
  }

  /** A number that is odd if the run crosses the ray going right from a point an odd number of times; `NaN` if on it. */
  crossings(node: number, from: number, to: number, x: number, y: number): number {
    const { xy, boxes } = this;
    if (y < boxes[4 * node + 1] || y > boxes[4 * node + 3] || x > boxes[4 * node + 2]) return 0;
    // A run that is wholly to the right crosses as often, modulo 2, as the line between its ends.
    if (x < boxes[4 * node]) return +(xy[2 * from + 1] > y !== xy[2 * to + 1] > y);
    if (to - from > LEAF_SEGMENTS) {
      const middle = middleOf(from, to);
      return (
        this.crossings(node + 1, from, middle, x, y) + this.crossings(secondChild(node, from, middle), middle, to, x, y)
      );
    }
    let count = 0;
    this.leavesTried++;
    for (let i = 2 * from; i < 2 * to; i += 2) {
      const ay = xy[i + 1];
      const by = xy[i + 3];
      if ((ay > y && by > y) || (ay < y && by < y)) continue;
      const side = orient(xy[i], ay, xy[i + 2], by, x, y);
      if (side === 0 && x >= Math.min(xy[i], xy[i + 2]) && x <= Math.max(xy[i], xy[i + 2])) return NaN;
      if (ay > y !== by > y && side > 0 === by > y) count++;
    }
    return count;
  }
}
