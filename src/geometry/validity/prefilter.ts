// The fast path of the validity check. Box tests find the few places where rings meet, so that only those have to be
// swept, and point-in-ring tests find which rings hold which. On a spiral or a comb that is quadratic, so it works
// to a budget, and leaves the geometry to a full sweep when that runs out.
import { scratchFor } from '../../util/buffers.js';
import { boxOf } from '../box.js';
import type { FlatGeometry } from '../flat-geometry.js';
import { ColumnSweep } from '../index/column-sweep.js';
import { LEAF_SEGMENTS } from '../index/path-tree.js';
import { equalAt, orientAt } from '../predicates.js';
import { PointSorter } from '../sort-points.js';
import { ContactFinder } from './contacts.js';

/** Coastlines take about a tenth of this. */
const BUDGET_PER_VERTEX = 64;
const RINGS_PER_COLUMN = 64;
const MAX_COLUMNS = 1024;

type Pair = readonly [inner: number, outer: number];

interface RingPairs {
  /** Each ring and one that is or may be around it, in turn. A ring's pairs are together, the outermost first. */
  readonly nestings: number[];
  /** The nestings that no vertex could settle, as when all of the inner ring's lie on the outer. */
  readonly undecided: Pair[];
  /** Rings with equal boxes, which may be nested the other way round. Unless they intersect, only a full sweep can tell. */
  readonly tied: Pair[];
}

export interface RingCandidates extends RingPairs {
  /** The segments that meet another, in order. */
  readonly contacts: Int32Array;
}

export const noCandidates = (): RingCandidates => ({ ...noPairs(), contacts: new Int32Array(0) });
const noPairs = (): RingPairs => ({ nestings: [], undecided: [], tied: [] });

/** Keeps its buffers from one geometry to the next. No result refers to them. */
export class RingPrefilter {
  private readonly finder = new ContactFinder();
  private readonly sorter = new PointSorter();
  private readonly columns = new ColumnSweep((earlier, later) => this.comparePair(later, earlier));
  /** Each ring's root in the finder's tree. */
  private roots = new Int32Array(16);
  /** Two numbers for each ring, which sort the rings from the bottom up, the larger first. */
  private keys = new Float64Array(32);
  private pathStarts: readonly number[] = [];
  private pairs = noPairs();

  /**
   * What the sweep must look at among the rings that have a winding: `'none'` for a lone ring that does not meet
   * itself, and undefined if it must look at everything.
   */
  candidates({ xy, pathStarts }: FlatGeometry, windings: ArrayLike<number>): RingCandidates | 'none' | undefined {
    const ringCount = pathStarts.length - 1;
    this.reset(xy, ringCount);
    for (let ring = 0; ring < ringCount; ring++) {
      if (windings[ring] !== 0 && !this.addRing(ring, pathStarts[ring], pathStarts[ring + 1] - 1)) return undefined;
    }
    if (ringCount === 1 && this.finder.budget >= 0 && this.finder.contacts.length === 0) return 'none';
    this.pathStarts = pathStarts;
    this.pairs = noPairs();
    if (ringCount > 1) this.compareRings(windings);
    if (this.finder.budget < 0) return undefined;
    const { nestings, undecided, tied } = this.pairs;
    return { nestings, undecided, tied, contacts: new Int32Array(this.finder.contacts).sort() };
  }

  private reset(xy: Float64Array, ringCount: number): void {
    const { finder } = this;
    finder.tree.reset(xy, ringCount);
    finder.budget = 1000 + (BUDGET_PER_VERTEX * xy.length) / 2;
    if (finder.contacts.length > 0) finder.contacts = [];
    this.roots = scratchFor(this.roots, ringCount);
  }

  /** Indexes a ring and finds where it meets itself. Returns false if it is open. */
  private addRing(ring: number, from: number, to: number): boolean {
    const { finder } = this;
    const { xy } = finder.tree;
    if (!equalAt(xy, from, to)) return false;
    const root = (this.roots[ring] = finder.tree.add(from, to));
    // The finder skips neighbouring segments. If one folds back on the other, some further pair meets too, except in
    // a triangle.
    if (to - from > 3) finder.withinRing(root, from, to);
    else if (orientAt(xy, from, from + 1, from + 2) === 0) finder.contacts.push(from, from + 1, from + 2);
    return true;
  }

  /** Compares each pair of rings whose boxes meet. */
  private compareRings(windings: ArrayLike<number>): void {
    const { finder, roots, columns } = this;
    const { xy, boxes } = finder.tree;
    const order = this.bottomUp(windings);
    const [left, , right] = boxOf(xy);
    columns.reset(left, right, Math.min(MAX_COLUMNS, 1 + Math.floor(windings.length / RINGS_PER_COLUMN)));
    for (let i = 0; i < windings.length && finder.budget >= 0; i++) {
      const ring = order[i];
      if (windings[ring] === 0) continue;
      const at = 4 * roots[ring];
      const steps = columns.add(ring, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
      finder.budget -= 1 + (steps >> 2);
    }
  }

  /** The rings in an order in which each comes after those whose boxes hold its own, unless the boxes are equal. */
  private bottomUp(windings: ArrayLike<number>): Int32Array {
    const { boxes } = this.finder.tree;
    const keys = (this.keys = scratchFor(this.keys, 2 * windings.length));
    for (let ring = 0; ring < windings.length; ring++) {
      keys[2 * ring] = keys[2 * ring + 1] = 0;
      if (windings[ring] === 0) continue;
      const at = 4 * this.roots[ring];
      keys[2 * ring] = boxes[at + 1];
      keys[2 * ring + 1] = Math.max(-Number.MAX_VALUE, boxes[at] - boxes[at + 2] - boxes[at + 3]);
    }
    return this.sorter.sort(keys, windings.length);
  }

  private comparePair(ring: number, earlier: number): void {
    const { finder, pathStarts: starts, pairs } = this;
    const { boxes } = finder.tree;
    const root = this.roots[ring];
    const other = this.roots[earlier];
    finder.between(other, starts[earlier], starts[earlier + 1] - 1, root, starts[ring], starts[ring + 1] - 1);
    const side = holds(boxes, 4 * other, 4 * root) ? this.sideOfRing(ring, earlier) : 0;
    if (side !== 0) pairs.nestings.push(ring, earlier);
    if (Number.isNaN(side)) pairs.undecided.push([ring, earlier]);
    if (side !== 1 && holds(boxes, 4 * root, 4 * other) && this.sideOfRing(earlier, ring) !== 0)
      pairs.tied.push([earlier, ring]);
  }

  /** 1 if a ring's first vertex that is not on `outer` is inside it, 0 if outside, `NaN` if there is none. */
  private sideOfRing(ring: number, outer: number): number {
    const { finder, pathStarts: starts } = this;
    const { tree } = finder;
    const { xy } = tree;
    const root = this.roots[outer];
    for (let vertex = starts[ring]; vertex < starts[ring + 1] && finder.budget >= 0; vertex++) {
      const count = tree.crossings(root, starts[outer], starts[outer + 1] - 1, xy[2 * vertex], xy[2 * vertex + 1]);
      finder.budget -= 8 + LEAF_SEGMENTS * tree.leavesTried;
      tree.leavesTried = 0;
      if (count >= 0) return count & 1;
    }
    return NaN;
  }
}

function holds(boxes: Float64Array, outer: number, inner: number): boolean {
  return (
    boxes[outer] <= boxes[inner] &&
    boxes[outer + 1] <= boxes[inner + 1] &&
    boxes[outer + 2] >= boxes[inner + 2] &&
    boxes[outer + 3] >= boxes[inner + 3]
  );
}
