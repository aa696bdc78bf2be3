import { withRoom } from '../../util/buffers.js';

export const NONE = -1;

// The fields of a node, side by side so that a node is one cache line. Node 0 stands for no node.
const CHAIN = 0;
const LOWER = 1;
const UPPER = 2;
const PARENT = 3;
const HEIGHT = 4;
const BELOW = 5;
const ABOVE = 6;
const NODE_SIZE = 8;

/**
 * The chains that the sweep line cuts, from the bottom up: an AVL tree threaded with a list. It never compares
 * chains; the sweep says where each one goes.
 */
export class Status {
  root = 0;
  private nodes = new Int32Array(32 * NODE_SIZE);
  private nodeOf = new Int32Array(64);
  private used = 0;
  private free = 0;

  reset(chainCount: number): void {
    this.nodeOf = withRoom(this.nodeOf, chainCount);
    for (let chain = 0; chain < chainCount; chain++) this.nodeOf[chain] = 0;
    this.nodes[CHAIN] = NONE;
    this.nodes[ABOVE] = this.nodes[BELOW] = this.root = this.free = 0;
    this.used = NODE_SIZE;
  }

  chainAt(node: number): number {
    return this.nodes[node + CHAIN];
  }

  child(node: number, upper: boolean): number {
    return this.nodes[node + (upper ? UPPER : LOWER)];
  }

  has(chain: number): boolean {
    return this.nodeOf[chain] !== 0;
  }

  below(chain: number): number {
    return this.nodes[this.nodes[this.nodeOf[chain] + BELOW] + CHAIN];
  }

  /** The chain above `chain`; above `NONE` is the lowest. */
  above(chain: number): number {
    return this.nodes[this.nodes[(chain === NONE ? 0 : this.nodeOf[chain]) + ABOVE] + CHAIN];
  }

  /** Replaces the run `old`, which lies just above `below`, with the run `fresh`. The two may share chains. */
  splice(below: number, old: Int32Array, oldCount: number, fresh: Int32Array, freshCount: number): void {
    const { nodeOf } = this;
    for (let i = oldCount - 1; i >= freshCount; i--) this.remove(old[i]);
    const kept = Math.min(oldCount, freshCount);
    for (let i = 0; i < kept; i++) nodeOf[old[i]] = 0;
    let node = below === NONE ? 0 : nodeOf[below];
    for (let i = 0; i < freshCount; i++) {
      node = i < kept ? this.nodes[node + ABOVE] : this.insertAbove(node);
      this.nodes[node + CHAIN] = fresh[i];
      nodeOf[fresh[i]] = node;
    }
  }

  remove(chain: number): void {
    const { nodes, nodeOf } = this;
    let node = nodeOf[chain];
    nodeOf[chain] = 0;
    if (nodes[node + LOWER] !== 0 && nodes[node + UPPER] !== 0) {
      // The next chain moves down into this node, and its own node, which has one child at most, goes instead.
      const next = nodes[node + ABOVE];
      nodes[node + CHAIN] = nodes[next + CHAIN];
      nodeOf[nodes[next + CHAIN]] = node;
      node = next;
    }
    nodes[nodes[node + BELOW] + ABOVE] = nodes[node + ABOVE];
    nodes[nodes[node + ABOVE] + BELOW] = nodes[node + BELOW];
    const parent = nodes[node + PARENT];
    this.relink(parent, node, nodes[node + LOWER] | nodes[node + UPPER]);
    nodes[node + PARENT] = this.free;
    this.free = node;
    this.rebalance(parent);
  }

  private insertAbove(below: number): number {
    let node = this.free;
    if (node !== 0) this.free = this.nodes[node + PARENT];
    else {
      node = this.used;
      this.used += NODE_SIZE;
      if (this.used > this.nodes.length) this.nodes = withRoom(this.nodes, this.used);
    }
    const { nodes } = this;
    const above = nodes[below + ABOVE];
    const parent = below !== 0 && nodes[below + UPPER] === 0 ? below : above;
    nodes[node + LOWER] = nodes[node + UPPER] = 0;
    nodes[node + PARENT] = parent;
    nodes[node + HEIGHT] = 1;
    nodes[node + BELOW] = below;
    nodes[node + ABOVE] = above;
    nodes[below + ABOVE] = nodes[above + BELOW] = node;
    if (parent === 0) this.root = node;
    else nodes[parent + (parent === below ? UPPER : LOWER)] = node;
    this.rebalance(parent);
    return node;
  }

  private relink(parent: number, old: number, fresh: number): void {
    const { nodes } = this;
    if (parent === 0) this.root = fresh;
    else nodes[parent + (nodes[parent + LOWER] === old ? LOWER : UPPER)] = fresh;
    nodes[fresh + PARENT] = parent;
  }

  private rebalance(node: number): void {
    const { nodes } = this;
    while (node !== 0) {
      const before = nodes[node + HEIGHT];
      const lower = nodes[nodes[node + LOWER] + HEIGHT];
      const upper = nodes[nodes[node + UPPER] + HEIGHT];
      if (lower - upper > 1) node = this.shorten(node, LOWER, UPPER);
      else if (upper - lower > 1) node = this.shorten(node, UPPER, LOWER);
      else nodes[node + HEIGHT] = 1 + Math.max(lower, upper);
      if (nodes[node + HEIGHT] === before) return;
      node = nodes[node + PARENT];
    }
  }

  private shorten(node: number, tall: number, short: number): number {
    const { nodes } = this;
    const child = nodes[node + tall];
    if (nodes[nodes[child + short] + HEIGHT] > nodes[nodes[child + tall] + HEIGHT]) this.rotate(child, short, tall);
    return this.rotate(node, tall, short);
  }

  /** Lifts the child on the side `from` into the node's place, and returns it. */
  private rotate(node: number, from: number, to: number): number {
    const { nodes } = this;
    const child = nodes[node + from];
    const inner = nodes[child + to];
    this.relink(nodes[node + PARENT], node, child);
    nodes[node + from] = inner;
    nodes[inner + PARENT] = node;
    nodes[child + to] = node;
    nodes[node + PARENT] = child;
    nodes[node + HEIGHT] = 1 + Math.max(nodes[inner + HEIGHT], nodes[nodes[node + to] + HEIGHT]);
    nodes[child + HEIGHT] = 1 + Math.max(nodes[node + HEIGHT], nodes[nodes[child + from] + HEIGHT]);
    return child;
  }
}
