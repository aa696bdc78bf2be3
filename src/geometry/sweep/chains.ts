import { withRoom } from '../../util/buffers.js';
import { firstWhere, forEachRun } from '../../util/collections.js';
import { NONE } from './status.js';

/** Two chains are walked in full each time that they become neighbours, so they are kept short. */
const MAX_SEGMENTS = 32;

/**
 * A sweep's input: paths cut into chains that are monotone in sweep order. The sweep stops only at the joints
 * between chains and where chains meet, which for real outlines is a fraction of the vertices.
 */
export class Chains {
  /** The paths' vertices, without consecutive repeats. A closed path ends with its first vertex again. */
  xy = new Float64Array(128);
  /** Each vertex's index in the array that it came from. */
  origin = new Int32Array(64);
  vertexCount = 0;

  pathCount = 0;
  /** Path `i` has the vertices from `firstVertex[i]` up to `firstVertex[i + 1]`, and likewise its chains. */
  firstVertex = new Int32Array(16);
  firstChain = new Int32Array(16);
  isClosed = new Uint8Array(16);

  count = 0;
  path = new Int32Array(64);
  /** The vertex that starts the chain's current segment. The sweep moves it on. */
  cursor = new Int32Array(64);
  /** 1 if the sweep follows the chain in the path's direction, else -1. */
  step = new Int32Array(64);
  last = new Int32Array(64);
  /** The least and greatest y of each chain in turn. */
  yRange = new Float64Array(128);

  jointCount = 0;
  jointXY = new Float64Array(128);
  /** The two chains of each joint in turn; at the end of an open path, one of them is `NONE`. */
  jointChains = new Int32Array(128);

  clear(): void {
    this.vertexCount = this.pathCount = this.count = this.jointCount = 0;
  }

  /**
   * Adds the vertices from `from` up to `to` as a path, closing it if asked, and returns the path's number. Of a closed
   * path, `only` may pick the segments to sweep, by their first vertices in order; their neighbours come with them.
   */
  addPath(source: Float64Array, from: number, to: number, closed: boolean, only?: Int32Array): number {
    const path = this.pathCount++;
    if (path + 2 > this.firstVertex.length) {
      this.firstVertex = withRoom(this.firstVertex, path + 2);
      this.firstChain = withRoom(this.firstChain, path + 2);
      this.isClosed = withRoom(this.isClosed, path + 2);
    }
    const first = this.vertexCount;
    this.copyVertices(source, from, to, closed);
    if (only) this.cutAround(path, first, this.vertexCount - 1, only);
    else if (this.vertexCount - first > 1) this.cut(path, first, this.vertexCount - 1, closed);
    this.isClosed[path] = closed ? 1 : 0;
    this.firstVertex[path + 1] = this.vertexCount;
    this.firstChain[path + 1] = this.count;
    return path;
  }

  private copyVertices(source: Float64Array, from: number, to: number, closed: boolean): void {
    let count = this.vertexCount;
    if (count + to - from + 1 > this.origin.length) {
      this.origin = withRoom(this.origin, count + to - from + 1);
      this.xy = withRoom(this.xy, 2 * this.origin.length);
    }
    const { xy, origin } = this;
    let x = NaN;
    let y = NaN;
    for (let vertex = from, end = closed && to > from ? to + 1 : to; vertex < end; vertex++) {
      const at = 2 * (vertex < to ? vertex : from);
      if (source[at] === x && source[at + 1] === y) continue;
      xy[2 * count] = x = source[at];
      xy[2 * count + 1] = y = source[at + 1];
      origin[count++] = vertex;
    }
    this.vertexCount = count;
  }

  private cutAround(path: number, first: number, last: number, segments: Int32Array): void {
    const count = last - first;
    const wanted = new Set<number>();
    for (const segment of segments) {
      const at = firstWhere(count, (i) => this.origin[first + i + 1] > segment);
      for (let near = at - 1; near <= at + 1; near++) wanted.add((near + count) % count);
    }
    const picked = Int32Array.from(wanted).sort();
    forEachRun(
      picked.length,
      (i) => picked[i] !== picked[i - 1] + 1,
      (start, end) => this.cut(path, first + picked[start], first + picked[end - 1] + 1, false),
    );
  }

  private cut(path: number, first: number, last: number, closed: boolean): void {
    const { xy } = this;
    const firstJoint = this.jointCount;
    let previous = NONE;
    for (let start = first; start < last;) {
      const limit = Math.min(last, start + MAX_SEGMENTS);
      let x = xy[2 * start + 2];
      let y = xy[2 * start + 3];
      const ascends = x > xy[2 * start] || (x === xy[2 * start] && y > xy[2 * start + 1]);
      let minY = Math.min(y, xy[2 * start + 1]);
      let maxY = Math.max(y, xy[2 * start + 1]);
      let end = start + 1;
      for (; end < limit; end++) {
        const nextX = xy[2 * end + 2];
        const nextY = xy[2 * end + 3];
        if ((nextX === x ? nextY > y : nextX > x) !== ascends) break;
        x = nextX;
        y = nextY;
        if (y < minY) minY = y;
        if (y > maxY) maxY = y;
      }

      const chain = this.count++;
      if (chain === this.path.length) this.grow();
      this.path[chain] = path;
      this.cursor[chain] = ascends ? start : end;
      this.last[chain] = ascends ? end : start;
      this.step[chain] = ascends ? 1 : -1;
      this.yRange[2 * chain] = minY;
      this.yRange[2 * chain + 1] = maxY;
      this.addJoint(start, previous, chain);
      previous = chain;
      start = end;
    }
    if (closed) this.jointChains[2 * firstJoint] = previous;
    else this.addJoint(last, previous, NONE);
  }

  private addJoint(vertex: number, before: number, after: number): void {
    const at = 2 * this.jointCount++;
    if (at === this.jointXY.length) {
      this.jointXY = withRoom(this.jointXY, at + 2);
      this.jointChains = withRoom(this.jointChains, at + 2);
    }
    this.jointXY[at] = this.xy[2 * vertex];
    this.jointXY[at + 1] = this.xy[2 * vertex + 1];
    this.jointChains[at] = before;
    this.jointChains[at + 1] = after;
  }

  private grow(): void {
    this.path = withRoom(this.path, this.count);
    this.cursor = withRoom(this.cursor, this.count);
    this.last = withRoom(this.last, this.count);
    this.step = withRoom(this.step, this.count);
    this.yRange = withRoom(this.yRange, 2 * this.path.length);
  }
}
