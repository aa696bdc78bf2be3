import { checkHeap } from '../util/heap.js';
import { equalAt } from './predicates.js';

const point = new Float64Array(2);
const words = new Int32Array(point.buffer);

function hashOf(x: number, y: number): number {
  // Adding 0 makes -0 and 0 one.
  point[0] = x + 0;
  point[1] = y + 0;
  let hash = 0;
  for (let i = 0; i < 4; i++) hash = Math.imul(hash ^ words[i] ^ (hash >>> 15), 0x9e3779b1);
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
}

/** Finds the vertices of a geometry by where they are. */
export class VertexFinder {
  private readonly shift: number;
  /** A hash table of places. Each has one more than its first vertex, and 0 is a free slot. */
  private readonly slots: Int32Array;
  /** Likewise for each vertex, the next one at its place. */
  private readonly next: Int32Array;

  constructor(private readonly xy: Float64Array) {
    this.shift = Math.clz32(xy.length | 1);
    const slots = (this.slots = new Int32Array(2 ** (32 - this.shift)));
    this.next = new Int32Array(xy.length / 2);
    for (let vertex = xy.length / 2 - 1; vertex >= 0; vertex--) {
      let slot = hashOf(xy[2 * vertex], xy[2 * vertex + 1]) >>> this.shift;
      while (slots[slot] !== 0 && !equalAt(xy, slots[slot] - 1, vertex)) slot = (slot + 1) & (slots.length - 1);
      this.next[vertex] = slots[slot];
      slots[slot] = vertex + 1;
    }
  }

  /** The vertices at a point, in order. */
  at(place: readonly number[]): number[] {
    checkHeap();
    const { xy, slots, next } = this;
    for (
      let slot = hashOf(place[0], place[1]) >>> this.shift;
      slots[slot] !== 0;
      slot = (slot + 1) & (slots.length - 1)
    ) {
      const first = slots[slot] - 1;
      if (xy[2 * first] !== place[0] || xy[2 * first + 1] !== place[1]) continue;
      const found = [first];
      for (let vertex = next[first] - 1; vertex >= 0; vertex = next[vertex] - 1) found.push(vertex);
      return found;
    }
    return [];
  }
}
