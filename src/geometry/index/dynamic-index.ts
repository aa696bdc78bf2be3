// An R-tree from rbush: the only index that can change after it is built.
import RBush from 'rbush';
import type { BBox } from 'rbush';
import type { Box } from '../box.js';

const toBBox = (box: Box): BBox => ({ minX: box[0], minY: box[1], maxX: box[2], maxY: box[3] });

class ItemTree<T extends { readonly box: Box }> extends RBush<T> {
  override toBBox({ box }: T): BBox {
    return toBBox(box);
  }

  override compareMinX(a: T, b: T): number {
    return a.box[0] - b.box[0];
  }

  override compareMinY(a: T, b: T): number {
    return a.box[1] - b.box[1];
  }
}

/** An R-tree of items that come and go. An item's box must not be empty, nor change while the item is in the index. */
export class DynamicIndex<T extends { readonly box: Box }> {
  private readonly tree = new ItemTree<T>();

  /** The items whose boxes meet this one, in no order. */
  search(box: Box): T[] {
    return this.tree.search(toBBox(box));
  }

  /** Adds items to those already there. */
  load(items: readonly T[]): void {
    this.tree.load(items);
  }

  remove(item: T): void {
    this.tree.remove(item);
  }

  clear(): void {
    this.tree.clear();
  }
}
