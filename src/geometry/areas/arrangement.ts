// The plane as the edges of many areas divide it. Which nodes, edges and faces there are is exact; only the place of a
// crossing is rounded, to the nearest doubles.
import { firstWhere } from '../../util/collections.js';
import { DisjointSets } from '../../util/disjoint-sets.js';
import { joinVertices } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { comparePoints, equalAt } from '../predicates.js';
import { NONE } from '../sweep/status.js';
import type { Sweep } from '../sweep/sweep.js';
import { Workspace } from '../workspace.js';

/** The numbers of the areas over a face, in order. */
export type Cover = readonly number[];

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
  readonly xy: number[] = [];
  /** Whether an area has a vertex at each node. */
  readonly isVertex: boolean[] = [];
  /** The nearest edge under each node, or `NONE`. */
  readonly edgeUnder: number[] = [];
  /** The edges that leave a node are those from its entry up to the next. */
  readonly firstLeaving = [0];
  /** Likewise for the places in `arrivals` of those that reach it, from the bottom up. */
  readonly firstArrival = [0];
  readonly arrivals: number[] = [];

  /** The node at which each side starts, and its face. */
  readonly origins: number[] = [];
  readonly faces: number[] = [];
  /** Edges that are pieces of one straight edge have the same number here. */
  readonly lines: number[] = [];

  readonly covers: Cover[] = [[]];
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
    return [this.xy[2 * node], this.xy[2 * node + 1]];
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
    const { origins, faces, lines, arrivals, covers, patchCounts } = this;
    const { path, step, cursor, origin, count } = sweep.chains;
    const edgeOf = new Int32Array(count).fill(NONE);
    const sameFaces = new DisjointSets();
    sweep.start();
    for (let node = 0; sweep.next(); node++) {
      if (node > maxNodes) return false;
      const under = sweep.below === NONE ? NONE : edgeOf[sweep.below];
      let face = under === NONE ? OUTSIDE : faces[2 * under];
      let topFace = face;
      let isVertex = false;
      for (let i = 0; i < sweep.arrivingCount; i++) {
        const chain = sweep.arriving[i];
        const end = sweep.arrivingFrom[i] + step[chain];
        if (path[chain] < owners.length && sweep.isAtVertex(end)) {
          this.vertexNodes[origin[end]] = node;
          isVertex = true;
        }
        if (i > 0 && edgeOf[chain] === edgeOf[sweep.arriving[i - 1]]) continue;
        arrivals.push(edgeOf[chain]);
        origins[2 * edgeOf[chain] + 1] = node;
        topFace = faces[2 * edgeOf[chain]];
      }
      if (sweep.leavingCount === 0) sameFaces.join(face, topFace);

      let cover = covers[face];
      let patchCount = patchCounts[face];
      let line = lines.length;
      for (let i = 0; i < sweep.leavingCount; i++) {
        const chain = sweep.leaving[i];
        const isLast = i === sweep.leavingCount - 1;
        if (edgeOf[chain] !== NONE) line = lines[edgeOf[chain]];
        else if (path[chain] < owners.length) {
          this.vertexNodes[origin[cursor[chain]]] = node;
          isVertex = true;
        }
        edgeOf[chain] = lines.length;
        if (path[chain] >= owners.length) patchCount += step[chain];
        else if (!isLast) cover = toggled(cover, owners[path[chain]]);
        if (!isLast && sweep.turnBetween(chain, sweep.leaving[i + 1]) === 0) continue;

        const above = isLast ? topFace : covers.push(cover) - 1;
        if (!isLast) patchCounts.push(patchCount);
        origins.push(node, node);
        faces.push(above, face);
        line = lines.push(line);
        face = above;
      }
      const place = sweep.place();
      this.xy.push(place[0], place[1]);
      this.isVertex.push(isVertex);
      this.edgeUnder.push(under);
      this.firstLeaving.push(lines.length);
      this.firstArrival.push(arrivals.length);
    }
    for (let side = 0; side < faces.length; side++) faces[side] = sameFaces.find(faces[side]);
    this.listSides();
    return true;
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
  let at = 0;
  while (at < cover.length && cover[at] < owner) at++;
  return cover[at] === owner ? cover.toSpliced(at, 1) : cover.toSpliced(at, 0, owner);
}
