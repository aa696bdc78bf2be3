// The plane as the edges of many areas divide it. Which nodes, edges and faces there are is exact; only the place of a
// crossing is rounded, to the nearest doubles.
import { withLength } from '../../util/buffers.js';
import { firstWhere } from '../../util/collections.js';
import { DisjointSets } from '../../util/disjoint-sets.js';
import { joinVertices, pointAt } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { comparePoints, equalAt } from '../predicates.js';
import { NONE } from '../sweep/status.js';
import type { Sweep } from '../sweep/sweep.js';
import { Workspace } from '../workspace.js';

/** The numbers of the areas over a face, in order. */
export type Cover = readonly number[];

export const NOBODY: Cover = [];

/** The unbounded face. */
export const OUTSIDE = 0;

/** A pile of shapes has a quadratic number of crossings. So there may be only this many nodes, and a few for each vertex. */
const FREE_NODES = 1e6;

/**
 * Nodes are numbered from left to right, and edges by the node that they leave, from the bottom up. An edge has two
 * sides: `2 * edge` runs to the right and `2 * edge + 1` to the left, each with its face on its left.
 */
export class Arrangement {
  /** x and y of each node. */
  xy = new Float64Array(0);
  /** 1 for each node at which an area has a vertex. */
  isVertex = new Uint8Array(0);
  /** The nearest edge under each node, or `NONE`. */
  edgeUnder = new Int32Array(0);
  /** The edges that leave a node are those from its entry up to the next. */
  firstLeaving = new Int32Array(1);
  /** Likewise for the places in `arrivals` of those that reach it, from the bottom up. */
  firstArrival = new Int32Array(1);
  arrivals = new Int32Array(0);

  /** The node at which each side starts, and its face. */
  origins = new Int32Array(0);
  faces = new Int32Array(0);
  /** Edges that are pieces of one straight edge have the same number here. */
  lines = new Int32Array(0);

  readonly covers: Cover[] = [NOBODY];
  /** How many patches lie over each face. */
  readonly patchCounts = [0];

  /** Where each area's vertices start, and the node of each; `NONE` for some that are repeats. */
  readonly vertexStarts: readonly number[];
  readonly vertexNodes: Int32Array;

  private sideStarts = new Int32Array(0);
  private sidesByFace = new Int32Array(0);

  private constructor(starts: readonly number[]) {
    this.vertexStarts = starts;
    this.vertexNodes = new Int32Array(starts.at(-1)!).fill(NONE);
  }

  /** Of valid areas. `patches` are counter-clockwise rings that only divide faces. Undefined if there are too many crossings. */
  static of(areas: readonly FlatGeometry[], patches: readonly XY[][]): Arrangement | undefined {
    const { xy, starts } = joinVertices(areas);
    const arrangement = new Arrangement(starts);
    const isDone = new Workspace().withSweep((sweep) => {
      // Each segment is a path of its own, so that the sweep stops at every vertex.
      const owners: number[] = [];
      areas.forEach(({ pathStarts }, owner) => {
        for (let ring = 1; ring < pathStarts.length; ring++) {
          const last = starts[owner] + pathStarts[ring] - 1;
          for (let vertex = starts[owner] + pathStarts[ring - 1]; vertex < last; vertex++)
            if (!equalAt(xy, vertex, vertex + 1)) owners[sweep.chains.addPath(xy, vertex, vertex + 2, false)] = owner;
        }
      });
      for (const corners of patches) {
        for (const [i, corner] of corners.entries())
          sweep.chains.addPath(Float64Array.of(...corners.at(i - 1)!, ...corner), 0, 2, false);
      }
      return arrangement.follow(sweep, owners, FREE_NODES + 4 * xy.length);
    });
    return isDone ? arrangement : undefined;
  }

  pointAt(node: number): XY {
    return pointAt(this.xy, node);
  }

  /** The sides that have a face on their left. */
  sidesOf(face: number): Int32Array {
    return this.sidesByFace.subarray(this.sideStarts[face], this.sideStarts[face + 1]);
  }

  /** In the coordinates' own unit. */
  areaOf(face: number): number {
    const { xy, origins, sideStarts, sidesByFace } = this;
    const base = 2 * origins[sidesByFace[sideStarts[face]]];
    let twice = 0;
    for (let i = sideStarts[face]; i < sideStarts[face + 1]; i++) {
      const from = 2 * origins[sidesByFace[i]];
      const to = 2 * origins[sidesByFace[i] ^ 1];
      twice +=
        (xy[from] - xy[base]) * (xy[to + 1] - xy[base + 1]) - (xy[to] - xy[base]) * (xy[from + 1] - xy[base + 1]);
    }
    return Math.max(0, twice / 2);
  }

  /** The faces that can be reached from one across edges, through those that pass a test. */
  flood(first: number, isInside: (face: number) => boolean): number[] {
    const { faces, sideStarts, sidesByFace } = this;
    let isAlone = true;
    for (let i = sideStarts[first]; i < sideStarts[first + 1] && isAlone; i++)
      isAlone = !isInside(faces[sidesByFace[i] ^ 1]);
    if (isAlone) return [first];
    const reached = new Set([first]);
    for (const face of reached) {
      for (let i = sideStarts[face]; i < sideStarts[face + 1]; i++) {
        const other = faces[sidesByFace[i] ^ 1];
        if (isInside(other)) reached.add(other);
      }
    }
    return [...reached];
  }

  /** The sides of some faces that have none of them on the other side. */
  boundaryOf(region: readonly number[]): number[] {
    const { faces, sideStarts, sidesByFace } = this;
    const inside = region.length > 1 ? new Set(region) : undefined;
    const sides: number[] = [];
    for (const face of region) {
      for (let i = sideStarts[face]; i < sideStarts[face + 1]; i++) {
        const other = faces[sidesByFace[i] ^ 1];
        if (other !== face && !inside?.has(other)) sides.push(sidesByFace[i]);
      }
    }
    return sides;
  }

  /** The nodes at a point. Crossings that are rounded alike can make them several. */
  nodesAt([x, y]: readonly number[]): number[] {
    const { xy } = this;
    const count = xy.length / 2;
    const isHere = (node: number): boolean => xy[2 * node] === x && xy[2 * node + 1] === y;
    const nodes: number[] = [];
    for (let node = firstWhere(count, (i) => comparePoints(xy[2 * i], xy[2 * i + 1], x, y) >= 0); isHere(node); node++)
      nodes.push(node);
    return nodes;
  }

  /** The same by a slower search, since rounding can leave nodes with one x out of order. */
  allNodesAt([x, y]: readonly number[]): number[] {
    const { xy } = this;
    const nodes: number[] = [];
    for (let node = firstWhere(xy.length / 2, (i) => xy[2 * i] >= x); xy[2 * node] === x; node++)
      if (xy[2 * node + 1] === y) nodes.push(node);
    return nodes;
  }

  /** `owners` has the area of each path, but for the patches, which come last. */
  private follow(sweep: Sweep, owners: readonly number[], maxNodes: number): boolean {
    const edgeOf = new Int32Array(sweep.chains.count).fill(NONE);
    const sameFaces = new DisjointSets();
    this.resize(sweep.chains.count, 2 * sweep.chains.count);
    sweep.start();
    let node = 0;
    for (; sweep.next(); node++) {
      if (node > maxNodes) return false;
      const edgeCount = this.firstLeaving[node] + sweep.leavingCount;
      if (node === this.isVertex.length || edgeCount > this.lines.length) this.resize(2 * node + 1, 2 * edgeCount);
      const under = (this.edgeUnder[node] = sweep.below === NONE ? NONE : edgeOf[sweep.below]);
      const bottomFace = under === NONE ? OUTSIDE : this.faces[2 * under];
      const topFace = this.endEdges(sweep, node, edgeOf, owners) ?? bottomFace;
      if (sweep.leavingCount === 0) sameFaces.join(bottomFace, topFace);
      this.startEdges(sweep, node, edgeOf, owners, bottomFace, topFace);
      const place = sweep.place();
      this.xy[2 * node] = place[0];
      this.xy[2 * node + 1] = place[1];
    }
    this.resize(node, this.firstLeaving[node]);
    for (let side = 0; side < this.faces.length; side++) this.faces[side] = sameFaces.find(this.faces[side]);
    this.listSides();
    return true;
  }

  /** Gives the face above the edges that reach a node, if any do. */
  private endEdges(sweep: Sweep, node: number, edgeOf: Int32Array, owners: readonly number[]): number | undefined {
    const { path, step, origin } = sweep.chains;
    let count = this.firstArrival[node];
    let edge = NONE;
    for (let i = 0; i < sweep.arrivingCount; i++) {
      const chain = sweep.arriving[i];
      const end = sweep.arrivingFrom[i] + step[chain];
      if (path[chain] < owners.length && sweep.isAtVertex(end)) this.noteVertex(origin[end], node);
      if (edgeOf[chain] === edge) continue;
      edge = this.arrivals[count++] = edgeOf[chain];
      this.origins[2 * edge + 1] = node;
    }
    this.firstArrival[node + 1] = count;
    return edge === NONE ? undefined : this.faces[2 * edge];
  }

  private startEdges(
    sweep: Sweep,
    node: number,
    edgeOf: Int32Array,
    owners: readonly number[],
    bottomFace: number,
    topFace: number,
  ): void {
    const { origins, faces, lines, covers, patchCounts } = this;
    const { path, step, cursor, origin } = sweep.chains;
    let face = bottomFace;
    let cover = covers[face];
    let patchCount = patchCounts[face];
    let edge = this.firstLeaving[node];
    let line = edge;
    for (let i = 0; i < sweep.leavingCount; i++) {
      const chain = sweep.leaving[i];
      const isLast = i === sweep.leavingCount - 1;
      if (edgeOf[chain] !== NONE) line = lines[edgeOf[chain]];
      else if (path[chain] < owners.length) this.noteVertex(origin[cursor[chain]], node);
      edgeOf[chain] = edge;
      if (path[chain] >= owners.length) patchCount += step[chain];
      else if (!isLast) cover = toggled(cover, owners[path[chain]]);
      // Segments that run together are one edge.
      if (!isLast && sweep.turnBetween(chain, sweep.leaving[i + 1]) === 0) continue;

      if (!isLast) patchCounts.push(patchCount);
      origins[2 * edge] = node;
      lines[edge] = line;
      faces[2 * edge + 1] = face;
      face = faces[2 * edge] = isLast ? topFace : covers.push(cover) - 1;
      line = ++edge;
    }
    this.firstLeaving[node + 1] = edge;
  }

  private noteVertex(vertex: number, node: number): void {
    this.vertexNodes[vertex] = node;
    this.isVertex[node] = 1;
  }

  private resize(nodes: number, edges: number): void {
    this.xy = withLength(this.xy, 2 * nodes);
    this.isVertex = withLength(this.isVertex, nodes);
    this.edgeUnder = withLength(this.edgeUnder, nodes);
    this.firstLeaving = withLength(this.firstLeaving, nodes + 1);
    this.firstArrival = withLength(this.firstArrival, nodes + 1);
    this.arrivals = withLength(this.arrivals, edges);
    this.lines = withLength(this.lines, edges);
    this.origins = withLength(this.origins, 2 * edges);
    this.faces = withLength(this.faces, 2 * edges);
  }

  private listSides(): void {
    const { faces } = this;
    const starts = (this.sideStarts = new Int32Array(this.covers.length + 1));
    for (let side = 0; side < faces.length; side++) starts[faces[side]]++;
    for (let face = 1; face < starts.length; face++) starts[face] += starts[face - 1];
    this.sidesByFace = new Int32Array(faces.length);
    for (let side = faces.length - 1; side >= 0; side--) this.sidesByFace[--starts[faces[side]]] = side;
  }
}

/** The cover on the other side of an edge of an area. */
function toggled(cover: Cover, owner: number): Cover {
  if (cover.length === 0) return [owner];
  if (cover.length === 1 && cover[0] === owner) return NOBODY;
  let at = 0;
  while (at < cover.length && cover[at] < owner) at++;
  return cover[at] === owner ? cover.toSpliced(at, 1) : cover.toSpliced(at, 0, owner);
}
