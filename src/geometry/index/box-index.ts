import { checkHeap } from '../../util/heap.js';
import type { Box } from '../box.js';
import { partition } from './median.js';

const LEAF_ITEMS = 8;

/**
 * A tree over a fixed list of boxes, in flat arrays, so that a large layer costs the garbage collector nothing. It
 * halves them at the median, where Flatbush's curve would put them all in one place beside one no-data coordinate.
 */
export class BoxIndex {
  /** The boxes' numbers in the tree's order, and the boxes in that order. */
  private readonly items: Int32Array;
  private readonly boxes: Float64Array;
  /** Node `i` has the children `2i` and `2i + 1`, which halve its range of items. */
  private readonly nodes: Float64Array;

  constructor(count: number, boxAt: (index: number) => Box) {
    this.items = new Int32Array(count);
    this.boxes = new Float64Array(4 * count);
    this.nodes = new Float64Array(8 * 2 ** Math.ceil(Math.log2(Math.max(1, count / LEAF_ITEMS))));
    for (let item = 0; item < count; item++) {
      const box = boxAt(item);
      this.items[item] = item;
      for (let i = 0; i < 4; i++) this.boxes[4 * item + i] = box[i];
    }
    this.build(1, 0, count);
  }

  /** The numbers of the boxes that meet this one, in no order. */
  search(box: Box): number[] {
    checkHeap();
    const found: number[] = [];
    if (meets(this.nodes, 4, box)) this.collect(1, 0, this.items.length, box, found);
    return found;
  }

  /**
   * Visits the boxes that come within `margin` of a segment in x and in y, and perhaps some that are a little further.
   * The box around a long diagonal would hold far more.
   */
  visitAlong(xy: Float64Array, from: number, to: number, margin: number, visit: (item: number) => void): void {
    const { nodes, boxes, items } = this;
    const x = (xy[2 * from] + xy[2 * to]) / 2;
    const y = (xy[2 * from + 1] + xy[2 * to + 1]) / 2;
    const dx = xy[2 * to] - x;
    const dy = xy[2 * to + 1] - y;
    const isNear = (list: Float64Array, at: number): boolean => {
      const halfWidth = (list[at + 2] - list[at]) / 2 + margin;
      const halfHeight = (list[at + 3] - list[at + 1]) / 2 + margin;
      const toX = (list[at] + list[at + 2]) / 2 - x;
      const toY = (list[at + 1] + list[at + 3]) / 2 - y;
      return (
        Math.abs(toX) <= halfWidth + Math.abs(dx) &&
        Math.abs(toY) <= halfHeight + Math.abs(dy) &&
        Math.abs(toX * dy - toY * dx) <= halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx)
      );
    };
    const descend = (node: number, first: number, end: number): void => {
      if (!isNear(nodes, 4 * node)) return;
      if (end - first > LEAF_ITEMS) {
        descend(2 * node, first, (first + end) >> 1);
        descend(2 * node + 1, (first + end) >> 1, end);
      } else for (let i = first; i < end; i++) if (isNear(boxes, 4 * i)) visit(items[i]);
    };
    descend(1, 0, items.length);
  }

  private collect(node: number, from: number, to: number, box: Box, found: number[]): void {
    const { nodes, boxes, items } = this;
    // A small box mostly meets one child only, and then needs no call.
    while (to - from > LEAF_ITEMS) {
      const middle = (from + to) >> 1;
      const meetsLeft = meets(nodes, 8 * node, box);
      if (meets(nodes, 8 * node + 4, box)) {
        if (meetsLeft) this.collect(2 * node, from, middle, box, found);
        node = 2 * node + 1;
        from = middle;
      } else if (meetsLeft) {
        node = 2 * node;
        to = middle;
      } else return;
    }
    for (let i = from; i < to; i++) if (meets(boxes, 4 * i, box)) found.push(items[i]);
  }

  private build(node: number, from: number, to: number): void {
    if (to - from <= LEAF_ITEMS) return this.enclose(node, this.boxes, from, to);
    const middle = (from + to) >> 1;
    partition(this, from, to - 1, middle, this.spread(from, to, 0) >= this.spread(from, to, 1) ? 0 : 1);
    this.build(2 * node, from, middle);
    this.build(2 * node + 1, middle, to);
    this.enclose(node, this.nodes, 2 * node, 2 * node + 2);
  }

  private enclose(node: number, boxes: Float64Array, from: number, to: number): void {
    for (let axis = 0; axis < 2; axis++) {
      let min = Infinity;
      let max = -Infinity;
      for (let i = 4 * from + axis; i < 4 * to; i += 4) {
        if (boxes[i] < min) min = boxes[i];
        if (boxes[i + 2] > max) max = boxes[i + 2];
      }
      this.nodes[4 * node + axis] = min;
      this.nodes[4 * node + 2 + axis] = max;
    }
  }

  /** How far apart a sample of the boxes lie along an axis, less their own size along it. */
  private spread(from: number, to: number, axis: number): number {
    let min = Infinity;
    let max = -Infinity;
    let size = 0;
    let count = 0;
    for (let i = from, step = 1 + ((to - from) >> 4); i < to; i += step, count++) {
      const key = this.key(i, axis);
      if (key < min) min = key;
      if (key > max) max = key;
      size += this.boxes[4 * i + 2 + axis] - this.boxes[4 * i + axis];
    }
    return max - min - size / count;
  }

  /** The middle of a box; of an empty one, 0. */
  key(i: number, axis: number): number {
    return this.boxes[4 * i + axis] / 2 + this.boxes[4 * i + 2 + axis] / 2 || 0;
  }

  swap(i: number, j: number): void {
    const { items, boxes } = this;
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
    for (let k = 0; k < 4; k++) {
      const value = boxes[4 * i + k];
      boxes[4 * i + k] = boxes[4 * j + k];
      boxes[4 * j + k] = value;
    }
  }
}

const meets = (boxes: Float64Array, at: number, box: Box): boolean =>
  boxes[at] <= box[2] && box[0] <= boxes[at + 2] && boxes[at + 1] <= box[3] && box[1] <= boxes[at + 3];
