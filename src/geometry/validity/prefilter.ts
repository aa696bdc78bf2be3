// The fast path of the validity check. Box tests find the few places where rings meet, so that only those have to be
// swept, and point-in-ring tests find which rings hold which. On a spiral or a comb that is quadratic, so it works
// to a budget, and leaves the geometry to a full sweep when that runs out.
import { scratchFor } from '../../util/buffers.js';
import { boxOf } from '../box.js';
import type { Box } from '../box.js';
import type { FlatGeometry } from '../flat-geometry.js';
import { LEAF_SEGMENTS } from '../index/path-tree.js';
import { equalAt, orientAt } from '../predicates.js';
import { PointSorter } from '../sort-points.js';
import { ContactFinder } from './contacts.js';

/** Coastlines take about a tenth of this. */
const BUDGET_PER_VERTEX = 64;
const MAX_COLUMNS = 1024;

type Pair = readonly [number, number];

interface Pairs {
  readonly nestings: number[];
  readonly undecided: Pair[];
  readonly tied: Pair[];
}

export interface RingCandidates {
  /** The segments that meet another, in order. */
  readonly contacts: Int32Array;
  /** Pairs of a ring and one that is or may be around it, in turn. Those around one ring are together, the outermost first. */
  readonly nestings: readonly number[];
  /** Pairs of a ring and one that may be around it, such as one that it touches with every vertex. */
  readonly undecided: readonly Pair[];
  /** Pairs with one box, of which the later may be the outer. Unless they clash, a full sweep has to tell. */
  readonly tied: readonly Pair[];
}

export const NOTHING_FOUND: RingCandidates = { contacts: new Int32Array(0), nestings: [], undecided: [], tied: [] };

const finder = new ContactFinder();
const sorter = new PointSorter();
let roots = new Int32Array(16);
let keys = new Float64Array(32);

/** Screens the rings that have a winding; undefined if it gives up. */
export function prefilterRings(
  { xy, pathStarts }: FlatGeometry,
  windings: ArrayLike<number>,
): RingCandidates | undefined {
  const ringCount = pathStarts.length - 1;
  const { tree } = finder;
  tree.reset(xy, ringCount);
  finder.budget = 1000 + (BUDGET_PER_VERTEX * xy.length) / 2;
  if (finder.contacts.length > 0) finder.contacts = [];
  roots = scratchFor(roots, ringCount);
  keys = scratchFor(keys, 2 * ringCount);

  for (let ring = 0; ring < ringCount; ring++) {
    const from = pathStarts[ring];
    const to = pathStarts[ring + 1] - 1;
    keys[2 * ring] = keys[2 * ring + 1] = 0;
    if (windings[ring] === 0) continue;
    if (!equalAt(xy, from, to)) return undefined;
    const root = (roots[ring] = tree.add(from, to));
    // Where an edge folds back on the last, two others meet as well; but a triangle has no others.
    if (to - from > 3) finder.withinRing(root, from, to);
    else if (orientAt(xy, from, from + 1, from + 2) === 0) finder.contacts.push(from, from + 1, from + 2);
    keys[2 * ring] = tree.boxes[4 * root + 1];
    keys[2 * ring + 1] = Math.max(
      -Number.MAX_VALUE,
      tree.boxes[4 * root] - tree.boxes[4 * root + 2] - tree.boxes[4 * root + 3],
    );
  }
  const pairs = ringCount > 1 ? screenPairs(pathStarts, windings, boxOf(xy)) : NOTHING_FOUND;
  if (finder.budget < 0) return undefined;
  if (finder.contacts.length === 0 && pairs === NOTHING_FOUND) return NOTHING_FOUND;
  return { ...pairs, contacts: new Int32Array(finder.contacts).sort() };
}

/**
 * Takes the rings from the bottom up, the larger first, and tries each against those whose boxes are still open. The
 * open ones are kept by column, so that a coast of many islands is not searched from end to end for each.
 */
function screenPairs(pathStarts: readonly number[], windings: ArrayLike<number>, box: Box): Pairs {
  const { boxes } = finder.tree;
  const ringCount = pathStarts.length - 1;
  const order = sorter.sort(keys, ringCount);
  const pairs: Pairs = { nestings: [], undecided: [], tied: [] };
  const columns = Array.from({ length: Math.min(MAX_COLUMNS, 1 + (ringCount >> 6)) }, (): number[] => []);
  const scale = (columns.length - 1) / (box[2] - box[0]);
  const columnOf = (x: number): number => (scale < Infinity ? ((x - box[0]) * scale) | 0 : 0);

  for (let i = 0; i < ringCount && finder.budget >= 0; i++) {
    const ring = order[i];
    if (windings[ring] === 0) continue;
    const own = 4 * roots[ring];
    const first = columnOf(boxes[own]);
    for (let column = first, last = columnOf(boxes[own + 2]); column <= last; column++) {
      const open = columns[column];
      let kept = 0;
      finder.budget -= 1 + (open.length >> 2);
      for (let j = 0; j < open.length; j++) {
        const other = open[j];
        const at = 4 * roots[other];
        if (boxes[at + 3] < boxes[own + 1]) continue;
        open[kept++] = other;
        if (boxes[at] > boxes[own + 2] || boxes[at + 2] < boxes[own]) continue;
        // Two that share several columns are tried in the first.
        if (column === first || columnOf(boxes[at]) === column) screenPair(pathStarts, ring, other, pairs);
      }
      open[kept] = ring;
      while (open.length > kept + 1) open.pop();
    }
  }
  return pairs;
}

function screenPair(pathStarts: readonly number[], ring: number, other: number, pairs: Pairs): void {
  const { boxes } = finder.tree;
  const own = roots[ring];
  const root = roots[other];
  finder.between(root, pathStarts[other], pathStarts[other + 1] - 1, own, pathStarts[ring], pathStarts[ring + 1] - 1);
  const side = holds(boxes, 4 * root, 4 * own) ? sideOfRing(pathStarts, ring, other) : 0;
  if (side !== 0) pairs.nestings.push(ring, other);
  if (Number.isNaN(side)) pairs.undecided.push([ring, other]);
  if (side !== 1 && holds(boxes, 4 * own, 4 * root) && sideOfRing(pathStarts, other, ring) !== 0)
    pairs.tied.push([other, ring]);
}

function holds(boxes: Float64Array, outer: number, inner: number): boolean {
  return (
    boxes[outer] <= boxes[inner] &&
    boxes[outer + 1] <= boxes[inner + 1] &&
    boxes[outer + 2] >= boxes[inner + 2] &&
    boxes[outer + 3] >= boxes[inner + 3]
  );
}

/** 1 if a ring's first vertex that is not on `outer` is inside it, 0 if outside, `NaN` if there is none. */
function sideOfRing(pathStarts: readonly number[], ring: number, outer: number): number {
  const { tree } = finder;
  const { xy } = tree;
  for (let vertex = pathStarts[ring]; vertex < pathStarts[ring + 1] && finder.budget >= 0; vertex++) {
    const count = tree.crossings(
      roots[outer],
      pathStarts[outer],
      pathStarts[outer + 1] - 1,
      xy[2 * vertex],
      xy[2 * vertex + 1],
    );
    finder.budget -= 8 + LEAF_SEGMENTS * tree.leavesTried;
    tree.leavesTried = 0;
    if (count >= 0) return count & 1;
  }
  return NaN;
}
