import RBush from 'rbush';
import type { BBox } from 'rbush';
import type { Box } from './box.js';

type Item = BBox & { readonly index: number };

const toItem = (box: Box, index: number): Item => ({ minX: box[0], minY: box[1], maxX: box[2], maxY: box[3], index });

/** An R-tree over numbered boxes. */
export class BoxIndex {
  private readonly tree = new RBush<Item>(16);

  constructor(count: number, boxAt: (index: number) => Box) {
    this.tree.load(Array.from({ length: count }, (_, i) => toItem(boxAt(i), i)));
  }

  /** The boxes that meet this one, in no order. */
  search(box: Box): number[] {
    return this.tree.search(toItem(box, -1)).map(({ index }) => index);
  }
}
