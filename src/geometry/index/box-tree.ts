import type { Vector } from '../space/vector.js';
import { partition } from './median.js';

const LEAF_ITEMS = 4;

/** Return true to stop the search. */
type Visit = (a: number, b: number) => boolean | void;

/**
 * A tree of boxes in space, each around some points. It is the only index with z: in the others, all the storeys of a
 * tower would be in one place.
 */
export class BoxTree {
  /** The items in the tree's order, and their boxes: the three minima, then the three maxima. */
  private readonly items: Int32Array;
  private readonly boxes: Float64Array;
  /** Node `i` has the children `2i` and `2i + 1`, which halve its range of items. */
  private readonly nodes: Float64Array;

  constructor(count: number, pointsOf: (item: number) => readonly Vector[]) {
    this.items = new Int32Array(count);
    this.boxes = new Float64Array(6 * count);
    this.nodes = new Float64Array(6 * 2 ** (1 + Math.ceil(Math.log2(Math.max(1, count / LEAF_ITEMS)))));
    for (let item = 0; item < count; item++) {
      this.items[item] = item;
      clear(this.boxes, 6 * item);
      for (const point of pointsOf(item)) widen(this.boxes, 6 * item, point, 0, 0);
    }
    this.build(1, 0, count);
  }

  /** The lowest and the highest corner of all. */
  get bounds(): [Vector, Vector] {
    const [, , , , , , x0, y0, z0, x1, y1, z1] = this.nodes;
    return [
      [x0, y0, z0],
      [x1, y1, z1],
    ];
  }

  /** Visits each pair of items whose boxes meet, once. Returns whether the search was stopped. */
  somePair(visit: Visit): boolean {
    return this.within(1, 0, this.items.length, visit);
  }

  somePairWith(other: BoxTree, visit: Visit): boolean {
    return this.between(1, 0, this.items.length, other, 1, 0, other.items.length, visit);
  }

  private build(node: number, from: number, to: number): void {
    const { nodes, boxes } = this;
    clear(nodes, 6 * node);
    for (let i = from; i < to; i++) widen(nodes, 6 * node, boxes, 6 * i, 3);
    if (to - from <= LEAF_ITEMS) return;
    const middle = (from + to) >> 1;
    partition(this, from, to - 1, middle, this.widestAxis(from, to));
    this.build(2 * node, from, middle);
    this.build(2 * node + 1, middle, to);
  }

  /** The axis along which a sample of the boxes lie furthest apart for their size, whatever its unit. */
  private widestAxis(from: number, to: number): number {
    const { boxes } = this;
    let [widest, most] = [0, -1];
    for (let axis = 0; axis < 3; axis++) {
      let [min, max, size] = [Infinity, -Infinity, 0];
      for (let i = from, step = 1 + ((to - from) >> 4); i < to; i += step) {
        min = Math.min(min, this.key(i, axis));
        max = Math.max(max, this.key(i, axis));
        size += boxes[6 * i + 3 + axis] - boxes[6 * i + axis];
      }
      const spread = (max - min) / (size + (max - min) / 1e6);
      if (spread > most) [widest, most] = [axis, spread];
    }
    return widest;
  }

  key(i: number, axis: number): number {
    return this.boxes[6 * i + axis] / 2 + this.boxes[6 * i + 3 + axis] / 2;
  }

  swap(i: number, j: number): void {
    const { items, boxes } = this;
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
    for (let k = 0; k < 6; k++) {
      const value = boxes[6 * i + k];
      boxes[6 * i + k] = boxes[6 * j + k];
      boxes[6 * j + k] = value;
    }
  }

  private within(node: number, from: number, to: number, visit: Visit): boolean {
    if (to - from <= LEAF_ITEMS) {
      for (let i = from; i < to; i++) if (this.tryItem(i, this, i + 1, to, visit)) return true;
      return false;
    }
    const middle = (from + to) >> 1;
    return (
      this.within(2 * node, from, middle, visit) ||
      this.within(2 * node + 1, middle, to, visit) ||
      this.between(2 * node, from, middle, this, 2 * node + 1, middle, to, visit)
    );
  }

  private between(
    a: number,
    aFrom: number,
    aTo: number,
    other: BoxTree,
    b: number,
    bFrom: number,
    bTo: number,
    visit: Visit,
  ): boolean {
    if (!meet(this.nodes, 6 * a, other.nodes, 6 * b)) return false;
    if (aTo - aFrom > LEAF_ITEMS && aTo - aFrom >= bTo - bFrom) {
      const middle = (aFrom + aTo) >> 1;
      return (
        this.between(2 * a, aFrom, middle, other, b, bFrom, bTo, visit) ||
        this.between(2 * a + 1, middle, aTo, other, b, bFrom, bTo, visit)
      );
    }
    if (bTo - bFrom > LEAF_ITEMS) {
      const middle = (bFrom + bTo) >> 1;
      return (
        this.between(a, aFrom, aTo, other, 2 * b, bFrom, middle, visit) ||
        this.between(a, aFrom, aTo, other, 2 * b + 1, middle, bTo, visit)
      );
    }
    for (let i = aFrom; i < aTo; i++) if (this.tryItem(i, other, bFrom, bTo, visit)) return true;
    return false;
  }

  private tryItem(i: number, other: BoxTree, from: number, to: number, visit: Visit): boolean {
    for (let j = from; j < to; j++)
      if (meet(this.boxes, 6 * i, other.boxes, 6 * j) && visit(this.items[i], other.items[j]) === true) return true;
    return false;
  }
}

function clear(boxes: Float64Array, at: number): void {
  boxes[at] = boxes[at + 1] = boxes[at + 2] = Infinity;
  boxes[at + 3] = boxes[at + 4] = boxes[at + 5] = -Infinity;
}

/** Widens a box to hold another, whose maxima are `gap` after its minima; a point has no gap. */
function widen(boxes: Float64Array, at: number, other: ArrayLike<number>, from: number, gap: number): void {
  for (let axis = 0; axis < 3; axis++) {
    if (other[from + axis] < boxes[at + axis]) boxes[at + axis] = other[from + axis];
    if (other[from + gap + axis] > boxes[at + 3 + axis]) boxes[at + 3 + axis] = other[from + gap + axis];
  }
}

function meet(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
  return (
    a[i] <= b[j + 3] &&
    b[j] <= a[i + 3] &&
    a[i + 1] <= b[j + 4] &&
    b[j + 1] <= a[i + 4] &&
    a[i + 2] <= b[j + 5] &&
    b[j + 2] <= a[i + 5]
  );
}
