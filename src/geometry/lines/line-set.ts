import { groupBy, rangeHolding } from '../../util/collections.js';
import { joinVertices, pointAt } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { SegmentTree } from '../index/segment-tree.js';
import { compareAt, equalAt } from '../predicates.js';
import { VertexFinder } from '../vertex-finder.js';

/** A stretch along which a line runs on an earlier one. A segment goes by the number of its first vertex. */
export interface SharedStretch {
  readonly segment: number;
  readonly other: number;
  readonly lines: XY[][];
}

/** The lines of many owners, such as features, in one array, with vertices numbered through them all. */
export class LineSet {
  readonly xy: Float64Array;
  /** Each vertex's owner. */
  readonly owners: Int32Array;
  /** The segments that have a length, in order. */
  readonly segments: Int32Array;
  readonly pathStarts = [0];
  /** Where each geometry's vertices start. */
  protected readonly geometryStarts: readonly number[];
  private knownTree: SegmentTree | undefined;
  private knownRanks: Int32Array | undefined;
  private knownEnds: Map<number, number> | undefined;
  private finder: VertexFinder | undefined;

  /** `owners` has a number for each of the `geometries`, in rising order. */
  constructor(geometries: readonly FlatGeometry[], owners: readonly number[]) {
    const { xy, starts } = joinVertices(geometries);
    this.xy = xy;
    this.geometryStarts = starts;
    this.owners = new Int32Array(xy.length / 2);
    for (let i = 0; i < geometries.length; i++) {
      const { pathStarts } = geometries[i];
      for (let path = 1; path < pathStarts.length; path++) this.pathStarts.push(starts[i] + pathStarts[path]);
      for (let vertex = starts[i]; vertex < starts[i + 1]; vertex++) this.owners[vertex] = owners[i];
    }
    this.segments = segmentsOf(xy, this.pathStarts);
  }

  /**
   * A power of two above every segment's number. With `cell * stride + segment` for a key, a typed array's own sort
   * orders segments by cell, which is far quicker than a sort with a comparator.
   */
  get stride(): number {
    return 2 ** (32 - Math.clz32(this.owners.length));
  }

  /** The segment's first vertex in sweep order. */
  low(segment: number): number {
    return compareAt(this.xy, segment, segment + 1) < 0 ? segment : segment + 1;
  }

  high(segment: number): number {
    return 2 * segment + 1 - this.low(segment);
  }

  /** The first and last vertex of the path that a vertex is in. */
  pathAround(vertex: number): [first: number, last: number] {
    const path = rangeHolding(this.pathStarts, vertex);
    return [this.pathStarts[path], this.pathStarts[path + 1] - 1];
  }

  /** Whether the path that a vertex is in ends where it starts. */
  isClosed(vertex: number): boolean {
    return equalAt(this.xy, ...this.pathAround(vertex));
  }

  /** All the vertices that are where this one is, in order. */
  verticesAt(vertex: number): number[] {
    return (this.finder ??= new VertexFinder(this.xy)).at(pointAt(this.xy, vertex));
  }

  /** The ends of the open paths, each with its segment. Of repeated vertices, it is the one on the segment. */
  get ends(): ReadonlyMap<number, number> {
    if (this.knownEnds) return this.knownEnds;
    const { xy, pathStarts } = this;
    const ends = new Map<number, number>();
    for (let path = 1; path < pathStarts.length; path++) {
      let [first, last] = [pathStarts[path - 1], pathStarts[path] - 1];
      if (first >= last || equalAt(xy, first, last)) continue;
      while (equalAt(xy, first, first + 1)) first++;
      while (equalAt(xy, last, last - 1)) last--;
      ends.set(first, first).set(last, last - 1);
    }
    return (this.knownEnds = ends);
  }

  /** Each owner's place in an order that goes by coordinates alone, for choices that the file's order must not sway. */
  get ranks(): Int32Array {
    if (this.knownRanks) return this.knownRanks;
    const { xy, owners } = this;
    const ranks = new Int32Array(1 + (owners.at(-1) ?? 0));
    [...groupBy(this.segments, (segment) => owners[segment]).values()]
      .sort((a, b) => compareSegmentLists(xy, a, b))
      .forEach(([first], rank) => (ranks[owners[first]] = rank));
    return (this.knownRanks = ranks);
  }

  /** It is built in order of rank, so that even the steps of a search do not depend on the file's order. */
  get tree(): SegmentTree {
    const { xy, segments, owners, ranks } = this;
    return (this.knownTree ??= new SegmentTree(
      xy,
      segments.toSorted((a, b) => ranks[owners[a]] - ranks[owners[b]] || a - b),
    ));
  }
}

function compareSegmentLists(xy: Float64Array, a: readonly number[], b: readonly number[]): number {
  const compareAtIndex = (i: number): number => compareAt(xy, a[i], b[i]) || compareAt(xy, a[i] + 1, b[i] + 1);
  let order = compareAtIndex(0) || compareAt(xy, a.at(-1)! + 1, b.at(-1)! + 1) || a.length - b.length;
  for (let i = 1; order === 0 && i < a.length; i++) order = compareAtIndex(i);
  return order;
}

function segmentsOf(xy: Float64Array, pathStarts: readonly number[]): Int32Array {
  const segments = new Int32Array(xy.length / 2);
  let count = 0;
  for (let path = 1; path < pathStarts.length; path++) {
    for (let vertex = pathStarts[path - 1]; vertex + 1 < pathStarts[path]; vertex++)
      if (!equalAt(xy, vertex, vertex + 1)) segments[count++] = vertex;
  }
  return segments.subarray(0, count);
}
