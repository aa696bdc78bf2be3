import { boxesMeet } from '../box.js';
import type { Box } from '../box.js';
import { BoxIndex } from './box-index.js';

const FEW_ITEMS = 16;

/** Finds the items of a list whose boxes meet a window, in order. Only a long list is indexed, when first searched. */
export class BoxSearch<T extends { readonly box: Box }> {
  private index: BoxIndex | undefined = undefined;

  constructor(readonly items: readonly T[]) {}

  meeting(window: Box): T[] {
    const { items } = this;
    if (items.length <= FEW_ITEMS) return items.filter(({ box }) => boxesMeet(box, window));
    this.index ??= new BoxIndex(items.length, (i) => items[i].box);
    return this.index
      .search(window)
      .sort((a, b) => a - b)
      .map((i) => items[i]);
  }
}
