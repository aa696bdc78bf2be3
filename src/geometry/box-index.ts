import Flatbush from 'flatbush';
import type { Box } from './box.js';

/** A static R-tree over numbered boxes. Unlike Flatbush itself, it may be empty. */
export class BoxIndex {
  private readonly tree: Flatbush | undefined;

  constructor(count: number, boxAt: (index: number) => Box) {
    if (count === 0) return;
    this.tree = new Flatbush(count);
    for (let i = 0; i < count; i++) {
      const box = boxAt(i);
      this.tree.add(box[0], box[1], box[2], box[3]);
    }
    this.tree.finish();
  }

  search(box: Box): number[] {
    return this.tree?.search(box[0], box[1], box[2], box[3]) ?? [];
  }
}
