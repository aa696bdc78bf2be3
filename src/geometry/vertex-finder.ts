import { firstWhere } from '../util/collections.js';
import { checkHeap } from '../util/heap.js';
import { comparePoints } from './predicates.js';
import { PointSorter } from './sort-points.js';

/** Finds the vertices of a geometry by where they are. */
export class VertexFinder {
  private readonly order: Int32Array;

  constructor(private readonly xy: Float64Array) {
    this.order = new PointSorter().sort(xy, xy.length / 2).subarray(0, xy.length / 2);
  }

  /** The vertices at a point, in order. */
  at([x, y]: readonly number[]): number[] {
    checkHeap();
    const { xy, order } = this;
    const compare = (i: number): number => comparePoints(xy[2 * order[i]], xy[2 * order[i] + 1], x, y);
    const found: number[] = [];
    for (let i = firstWhere(order.length, (j) => compare(j) >= 0); i < order.length && compare(i) === 0; i++)
      found.push(order[i]);
    return found.length > 1 ? found.sort((a, b) => a - b) : found;
  }
}
