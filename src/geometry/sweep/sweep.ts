import { withRoom } from '../../util/buffers.js';
import { checkHeap } from '../../util/heap.js';
import type { XY } from '../flat-geometry.js';
import { compareAt, orient, orientAt } from '../predicates.js';
import { PointSorter } from '../sort-points.js';
import { Chains } from './chains.js';
import { MeetingQueue } from './meeting-queue.js';
import { NONE, Status } from './status.js';
import { SweepPoint } from './sweep-point.js';

/**
 * A Bentley-Ottmann sweep over monotone chains: O((n + k) log n) time and O(n) memory. Stopped at the first meeting,
 * it is Shamos and Hoey's O(n log n) test.
 *
 * It stops at each node in turn: each joint of chains and each point where chains meet. Between nodes, `status`
 * holds the chains cut by the sweep line from the bottom up, and `queue` the next meeting of each adjacent pair. The
 * chains through a node are thus one run of `status`, and taking that run out and putting back the chains that leave
 * the node, sorted by direction, deals with crossings, touches and overlaps alike.
 */
export class Sweep {
  readonly chains = new Chains();

  /** The chains that reach the current node, from the bottom up, and the vertex from which each comes. */
  arriving = new Int32Array(16);
  arrivingFrom = new Int32Array(16);
  arrivingCount = 0;
  /** The chains that leave it, from the bottom up. */
  leaving = new Int32Array(16);
  leavingCount = 0;
  /** The nearest chain that passes under it, or `NONE`. */
  below = NONE;
  /** Whether it is a mere joint of one path, where nothing meets. */
  isPlain = false;
  /** The node, unless it is a `crossing`. */
  x = NaN;
  y = NaN;
  /** Set if the node is no vertex. */
  crossing: SweepPoint | undefined = undefined;

  private readonly status = new Status();
  private readonly queue = new MeetingQueue();
  private readonly sorter = new PointSorter();
  private order: Int32Array = new Int32Array(0);
  private nextJoint = 0;
  private readonly dropped = new Set<number>();

  /** Call once, after adding the paths to `chains`. */
  start(): void {
    const { chains } = this;
    this.status.reset(chains.count);
    this.queue.reset(chains.count);
    this.order = this.sorter.sort(chains.jointXY, chains.jointCount);
    this.nextJoint = 0;
    if (this.dropped.size > 0) this.dropped.clear();
  }

  /** Moves to the next node; false if there is none. */
  next(): boolean {
    checkHeap();
    const { chains, queue } = this;
    if (this.dropped.size > 0) this.skipDroppedJoints();
    const hasJoint = this.nextJoint < chains.jointCount;
    if (!hasJoint && queue.size === 0) return false;

    const joint = hasJoint ? 2 * this.order[this.nextJoint] : 0;
    this.leavingCount = 0;
    if (
      queue.size > 0 &&
      (!hasJoint || queue.firstPoint.compareTo(chains.jointXY[joint], chains.jointXY[joint + 1]) < 0)
    ) {
      const point = queue.firstPoint;
      this.x = point.x;
      this.y = point.y;
      this.crossing = point.isCrossing ? point : undefined;
      this.isPlain = false;
      this.gather(queue.firstChain);
    } else {
      this.x = chains.jointXY[joint];
      this.y = chains.jointXY[joint + 1];
      this.crossing = undefined;
      this.takeJoints();
    }
    this.sortLeaving();
    this.updateStatus();
    return true;
  }

  /** The current node, rounded if it is a crossing. */
  place(): XY {
    return this.crossing?.rounded() ?? [this.x, this.y];
  }

  isAtVertex(vertex: number): boolean {
    const { xy } = this.chains;
    return this.crossing === undefined && xy[2 * vertex] === this.x && xy[2 * vertex + 1] === this.y;
  }

  /** Positive if chain b leaves the node above chain a, zero if they leave it together. */
  turnBetween(a: number, b: number): number {
    const { xy, cursor, step } = this.chains;
    return orientAt(xy, cursor[a], cursor[a] + step[a], cursor[b] + step[b]);
  }

  /** Leaves a path out of the rest of the sweep. */
  drop(path: number): void {
    if (this.dropped.has(path)) return;
    this.dropped.add(path);
    const { status, chains } = this;
    for (let chain = chains.firstChain[path]; chain < chains.firstChain[path + 1]; chain++) {
      if (!status.has(chain)) continue;
      const below = status.below(chain);
      this.queue.delete(chain);
      status.remove(chain);
      if (below !== NONE) this.schedule(below, status.above(below));
    }
  }

  private skipDroppedJoints(): void {
    while (this.nextJoint < this.chains.jointCount && this.isDropped(2 * this.order[this.nextJoint])) this.nextJoint++;
  }

  private isDropped(joint: number): boolean {
    const { path, jointChains } = this.chains;
    return this.dropped.has(path[Math.max(jointChains[joint], jointChains[joint + 1])]);
  }

  private takeJoints(): void {
    const { jointXY, jointChains, jointCount } = this.chains;
    let joints = 0;
    let ending = 0;
    let anchor = NONE;
    for (; this.nextJoint < jointCount; this.nextJoint++) {
      const joint = 2 * this.order[this.nextJoint];
      if (jointXY[joint] !== this.x || jointXY[joint + 1] !== this.y) break;
      if (this.dropped.size > 0 && this.isDropped(joint)) continue;
      joints++;
      for (let i = joint; i < joint + 2; i++) {
        const chain = jointChains[i];
        if (chain === NONE) continue;
        if (this.status.has(chain)) {
          anchor = chain;
          ending++;
        } else this.addLeaving(chain);
      }
    }
    this.gather(anchor === NONE ? this.search() : anchor);
    this.isPlain = joints === 1 && this.arrivingCount === ending;
  }

  /** A chain through the node; or else `NONE`, with `below` set. */
  private search(): number {
    const { status } = this;
    this.below = NONE;
    for (let node = status.root; node !== 0;) {
      const chain = status.chainAt(node);
      const side = this.sideOf(chain);
      if (side === 0) return chain;
      if (side > 0) this.below = chain;
      node = status.child(node, side > 0);
    }
    return NONE;
  }

  /** Collects the run of chains through the node, of which `anchor` is one. */
  private gather(anchor: number): void {
    this.arrivingCount = 0;
    if (anchor === NONE) return;
    const { status } = this;
    const { cursor, step, last } = this.chains;
    let chain = anchor;
    let below = status.below(chain);
    for (; below !== NONE && this.sideOf(below) === 0; below = status.below(chain)) chain = below;
    this.below = below;

    let beforeAnchor = true;
    for (; chain !== NONE && (beforeAnchor || this.sideOf(chain) === 0); chain = status.above(chain)) {
      if (chain === anchor) beforeAnchor = false;
      const from = this.advance(chain);
      if (this.arrivingCount === this.arriving.length) {
        this.arriving = withRoom(this.arriving, this.arrivingCount + 1);
        this.arrivingFrom = withRoom(this.arrivingFrom, this.arrivingCount + 1);
      }
      this.arriving[this.arrivingCount] = chain;
      this.arrivingFrom[this.arrivingCount++] = from;
      if (this.isAtVertex(from + step[chain])) cursor[chain] += step[chain];
      if (cursor[chain] !== last[chain]) this.addLeaving(chain);
    }
  }

  private addLeaving(chain: number): void {
    if (this.leavingCount === this.leaving.length) this.leaving = withRoom(this.leaving, this.leavingCount + 1);
    this.leaving[this.leavingCount++] = chain;
  }

  private sortLeaving(): void {
    const { leaving, leavingCount } = this;
    if (leavingCount > 8) {
      leaving.subarray(0, leavingCount).sort((a, b) => this.turnBetween(b, a));
      return;
    }
    for (let i = 1; i < leavingCount; i++) {
      const chain = leaving[i];
      let j = i;
      for (; j > 0; j--) {
        const turn = this.turnBetween(leaving[j - 1], chain);
        if (turn === 0) this.isPlain = false;
        if (turn >= 0) break;
        leaving[j] = leaving[j - 1];
      }
      leaving[j] = chain;
    }
  }

  private updateStatus(): void {
    const { status, leaving, leavingCount } = this;
    if (this.queue.size > 0) for (let i = 0; i < this.arrivingCount; i++) this.queue.delete(this.arriving[i]);
    status.splice(this.below, this.arriving, this.arrivingCount, leaving, leavingCount);
    let lower = this.below;
    for (let i = 0; i <= leavingCount; i++) {
      const upper = status.above(lower);
      if (lower !== NONE) this.schedule(lower, upper);
      lower = upper;
    }
  }

  /** Moves a chain's cursor on to the first segment that does not end before the node, and returns it. */
  private advance(chain: number): number {
    const { xy, cursor } = this.chains;
    const { x, y, crossing } = this;
    const step = this.chains.step[chain];
    let next = cursor[chain] + step;
    if (crossing) while (crossing.compareTo(xy[2 * next], xy[2 * next + 1]) > 0) next += step;
    else while (xy[2 * next] < x || (xy[2 * next] === x && xy[2 * next + 1] < y)) next += step;
    return (cursor[chain] = next - step);
  }

  /** Positive if the node is above the chain, zero if on it. */
  private sideOf(chain: number): number {
    const { xy, yRange, step } = this.chains;
    const { crossing } = this;
    if (!crossing) {
      if (this.y > yRange[2 * chain + 1]) return 1;
      if (this.y < yRange[2 * chain]) return -1;
    }
    const a = 2 * this.advance(chain);
    const b = a + 2 * step[chain];
    if (crossing) return crossing.side(xy[a], xy[a + 1], xy[b], xy[b + 1]);
    return orient(xy[a], xy[a + 1], xy[b], xy[b + 1], this.x, this.y);
  }

  /** Queues the first point after the node at which two adjacent chains meet, unless it is a joint anyway. */
  private schedule(lower: number, upper: number): void {
    const { xy, yRange, step, last } = this.chains;
    if (this.queue.size > 0) this.queue.delete(lower);
    if (upper === NONE || yRange[2 * lower + 1] < yRange[2 * upper]) return;

    const lowerStep = step[lower];
    const upperStep = step[upper];
    let a = this.advance(lower) + lowerStep;
    let b = this.advance(upper) + upperStep;
    for (;;) {
      // Whichever segment ends first must end on its own side of the other.
      const order = compareAt(xy, a, b);
      const gap = order < 0 ? -orientAt(xy, b - upperStep, b, a) : order > 0 ? orientAt(xy, a - lowerStep, a, b) : 0;
      if (gap < 0) return this.queue.add(lower, SweepPoint.crossing(xy, a - lowerStep, a, b - upperStep, b));
      if ((order <= 0 && a === last[lower]) || (order >= 0 && b === last[upper])) return;
      if (gap === 0) {
        const vertex = order < 0 ? a : b;
        return this.queue.add(lower, SweepPoint.vertex(xy[2 * vertex], xy[2 * vertex + 1]));
      }
      if (order < 0) a += lowerStep;
      else b += upperStep;
    }
  }
}
