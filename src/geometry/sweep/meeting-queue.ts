import { withRoom } from '../../util/buffers.js';
import type { SweepPoint } from './sweep-point.js';

/**
 * Where each chain next meets the one above it, earliest first. A binary heap with at most one entry per chain,
 * which keeps the sweep's memory O(n) however many crossings there are.
 */
export class MeetingQueue {
  private readonly chains: number[] = [];
  private readonly points: SweepPoint[] = [];
  /** One more than a chain's place in the heap; 0 if it has none. */
  private places = new Int32Array(64);

  reset(chainCount: number): void {
    while (this.size > 0) this.delete(this.chains[this.size - 1]);
    this.places = withRoom(this.places, chainCount);
  }

  get size(): number {
    return this.chains.length;
  }

  get firstChain(): number {
    return this.chains[0];
  }

  get firstPoint(): SweepPoint {
    return this.points[0];
  }

  /** The chain must have no entry yet. */
  add(chain: number, point: SweepPoint): void {
    this.settle(this.size, chain, point);
  }

  delete(chain: number): void {
    const place = this.places[chain] - 1;
    if (place < 0) return;
    this.places[chain] = 0;
    const lastChain = this.chains.pop()!;
    const lastPoint = this.points.pop()!;
    if (lastChain !== chain) this.settle(place, lastChain, lastPoint);
  }

  private settle(place: number, chain: number, point: SweepPoint): void {
    const { chains, points } = this;
    while (place > 0 && precedes(point, points[(place - 1) >> 1])) {
      const parent = (place - 1) >> 1;
      this.put(place, chains[parent], points[parent]);
      place = parent;
    }
    for (let child = 2 * place + 1; child < chains.length; child = 2 * place + 1) {
      if (child + 1 < chains.length && precedes(points[child + 1], points[child])) child++;
      if (!precedes(points[child], point)) break;
      this.put(place, chains[child], points[child]);
      place = child;
    }
    this.put(place, chain, point);
  }

  private put(place: number, chain: number, point: SweepPoint): void {
    this.chains[place] = chain;
    this.points[place] = point;
    this.places[chain] = place + 1;
  }
}

/** Where a crossing and a vertex are the same point, the vertex comes first. */
function precedes(a: SweepPoint, b: SweepPoint): boolean {
  const order = a.compare(b);
  return order < 0 || (order === 0 && !a.isCrossing && b.isCrossing);
}
