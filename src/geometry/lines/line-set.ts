import { boxOf } from '../box.js';
import type { Box } from '../box.js';
import { BoxIndex } from '../box-index.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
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
  readonly pathStarts = [0];
  private segmentCount = 0;
  private index: BoxIndex | undefined;

  constructor(geometriesByOwner: readonly (readonly FlatGeometry[])[]) {
    const count = geometriesByOwner.reduce(
      (sum, geometries) => geometries.reduce((own, { xy }) => own + xy.length / 2, sum),
      0,
    );
    this.xy = new Float64Array(2 * count);
    this.owners = new Int32Array(count);
    this.segments = new Int32Array(count);
    geometriesByOwner.forEach((geometries, owner) => {
      for (const geometry of geometries) this.add(geometry, owner);
    });
    this.segments = this.segments.subarray(0, this.segmentCount);
  }

  private add({ xy, pathStarts }: FlatGeometry, owner: number): void {
    const base = this.pathStarts[this.pathStarts.length - 1];
    for (let path = 1, vertex = 0; path < pathStarts.length; path++) {
      for (const end = pathStarts[path]; vertex < end; vertex++) {
        this.xy[2 * (base + vertex)] = xy[2 * vertex];
        this.xy[2 * (base + vertex) + 1] = xy[2 * vertex + 1];
        this.owners[base + vertex] = owner;
        if (vertex + 1 < end && !equalAt(xy, vertex, vertex + 1)) this.segments[this.segmentCount++] = base + vertex;
      }
      this.pathStarts.push(base + vertex);
    }
  }

  /** The segment's first vertex in sweep order. */
  low(segment: number): number {
    return compareAt(this.xy, segment, segment + 1) < 0 ? segment : segment + 1;
  }

  high(segment: number): number {
    return 2 * segment + 1 - this.low(segment);
  }

  /** The segments whose boxes meet `box`. */
  search(box: Box): number[] {
    const { xy, segments } = this;
    this.index ??= new BoxIndex(segments.length, (i) => boxOf(xy, segments[i], segments[i] + 2));
    return this.index.search(box).map((i) => segments[i]);
  }
}
