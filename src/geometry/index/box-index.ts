import RBush from 'rbush';
import type { BBox } from 'rbush';
import type { Box } from '../box.js';

export const toBBox = (box: Box): BBox => ({ minX: box[0], minY: box[1], maxX: box[2], maxY: box[3] });

/** An R-tree over numbered boxes. */
export class BoxIndex {
  private readonly tree = new RBush<BBox & { index: number }>(16);

  constructor(count: number, boxAt: (index: number) => Box) {
    this.tree.load(Array.from({ length: count }, (_, index) => Object.assign(toBBox(boxAt(index)), { index })));
  }

  /** The boxes that meet this one, in no order. */
  search(box: Box): number[] {
    return this.tree.search(toBBox(box)).map(({ index }) => index);
  }
}
