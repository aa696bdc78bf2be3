import { joinVertices } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { SegmentTree } from '../index/segment-tree.js';
import { compareAt, equalAt } from '../predicates.js';

/** A stretch along which a line runs on an earlier one. A segment goes by the number of its first vertex. */
export interface LineOverlap {
  readonly segment: number;
  readonly other: number;
  readonly lines: XY[][];
}

/** The lines of many owners in one array, with vertices numbered through them all. */
export class LineSet {
  readonly xy: Float64Array;
  /** Each vertex's owner. */
  readonly owners: Int32Array;
  /** The segments that have a length, in order. */
  readonly segments: Int32Array;
  /** Those that may overlap another: all of them, until a screen has ruled some out. */
  suspects: Int32Array;
  readonly pathStarts = [0];
  /** Where each geometry's vertices start. */
  protected readonly geometryStarts: readonly number[];
  private knownTree: SegmentTree | undefined;

  /** `owners` has a number for each of the `geometries`, and these must not fall. */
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
    this.segments = this.suspects = segmentsOf(xy, this.pathStarts);
  }

  /**
   * A power of two above every segment's number. With `cell * stride + segment` for a key, the built-in sort of
   * numbers sorts segments by cell, and needs no time to warm up.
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

  get tree(): SegmentTree {
    return (this.knownTree ??= new SegmentTree(this.xy, this.segments));
  }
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
