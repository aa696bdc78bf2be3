import { LEAF_SEGMENTS, middleOf, PathTree, secondChild } from '../index/path-tree.js';
import { areParted } from '../predicates.js';

/** Finds the segments of rings that meet another, other than where one follows the other, while its budget lasts. */
export class ContactFinder {
  readonly tree = new PathTree();
  /** The first vertex of each segment found, in no order and with repeats. */
  contacts: number[] = [];
  /** Box tests left. Below zero, the search is incomplete. */
  budget = 0;
  /** The first and last segment of the ring being searched, which follow each other too. */
  private first = -1;
  private last = -1;

  withinRing(root: number, from: number, to: number): void {
    this.first = from;
    this.last = to - 1;
    this.within(root, from, to);
    this.first = this.last = -1;
  }

  private within(node: number, from: number, to: number): void {
    if (this.tree.isMonotone(node)) return;
    if (to - from <= LEAF_SEGMENTS) {
      for (let segment = from; segment < to - 2; segment++) this.trySegment(segment, node, segment + 2, to);
      return;
    }
    const middle = middleOf(from, to);
    const second = secondChild(node, from, middle);
    this.within(node + 1, from, middle);
    this.within(second, middle, to);
    this.between(node + 1, from, middle, second, middle, to);
  }

  between(a: number, aFrom: number, aTo: number, b: number, bFrom: number, bTo: number): void {
    if (this.boxesMeet(a, b)) this.descend(a, aFrom, aTo, b, bFrom, bTo);
  }

  /** Halves the longer of two runs whose boxes meet, down to leaves. */
  private descend(a: number, aFrom: number, aTo: number, b: number, bFrom: number, bTo: number): void {
    while (--this.budget >= 0) {
      if (aTo - aFrom > LEAF_SEGMENTS && aTo - aFrom >= bTo - bFrom) {
        const middle = middleOf(aFrom, aTo);
        const second = secondChild(a, aFrom, middle);
        if (this.boxesMeet(second, b)) this.descend(second, middle, aTo, b, bFrom, bTo);
        a++;
        aTo = middle;
      } else if (bTo - bFrom > LEAF_SEGMENTS) {
        const middle = middleOf(bFrom, bTo);
        const second = secondChild(b, bFrom, middle);
        if (this.boxesMeet(a, second)) this.descend(a, aFrom, aTo, second, middle, bTo);
        b++;
        bTo = middle;
      } else {
        for (let segment = aFrom; segment < aTo; segment++) this.trySegment(segment, b, bFrom, bTo);
        return;
      }
      if (!this.boxesMeet(a, b)) return;
    }
  }

  private boxesMeet(a: number, b: number): boolean {
    const { boxes } = this.tree;
    const i = a << 2;
    const j = b << 2;
    return (
      (+(boxes[i] > boxes[j + 2]) |
        +(boxes[i + 2] < boxes[j]) |
        +(boxes[i + 1] > boxes[j + 3]) |
        +(boxes[i + 3] < boxes[j + 1])) ===
      0
    );
  }

  /** Tries one segment against some of a leaf's. */
  private trySegment(segment: number, leaf: number, from: number, to: number): void {
    const { xy, boxes } = this.tree;
    const ax = xy[2 * segment];
    const ay = xy[2 * segment + 1];
    const bx = xy[2 * segment + 2];
    const by = xy[2 * segment + 3];
    const minX = ax < bx ? ax : bx;
    const maxX = ax < bx ? bx : ax;
    const minY = ay < by ? ay : by;
    const maxY = ay < by ? by : ay;
    if (
      minX > boxes[4 * leaf + 2] ||
      maxX < boxes[4 * leaf] ||
      minY > boxes[4 * leaf + 3] ||
      maxY < boxes[4 * leaf + 1]
    )
      return;

    if (from === segment + 1) from++;
    if (segment === this.first && to - 1 === this.last) to--;
    this.budget -= to - from;
    for (let other = from; other < to; other++) {
      const cx = xy[2 * other];
      const cy = xy[2 * other + 1];
      const dx = xy[2 * other + 2];
      const dy = xy[2 * other + 3];
      // Bit operations, since these comparisons are too random for the processor's branch prediction.
      const apart =
        (+(cx < minX) & +(dx < minX)) |
        (+(cx > maxX) & +(dx > maxX)) |
        (+(cy < minY) & +(dy < minY)) |
        (+(cy > maxY) & +(dy > maxY));
      if (apart === 0 && this.meet(segment, other)) this.contacts.push(segment, other);
    }
  }

  /** Whether two segments meet, given that their boxes do. */
  private meet(a: number, b: number): boolean {
    this.budget -= 4;
    return !areParted(this.tree.xy, a, b);
  }
}
