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
  private index: BoxIndex | undefined;

  constructor(geometriesByOwner: readonly (readonly FlatGeometry[])[]) {
    let count = 0;
    for (const geometries of geometriesByOwner) for (const { xy } of geometries) count += xy.length / 2;
    this.xy = new Float64Array(2 * count);
    this.owners = new Int32Array(count);
    const segments = new Int32Array(count);
    let segmentCount = 0;
    let base = 0;
    for (const [owner, geometries] of geometriesByOwner.entries()) {
      for (const { xy, pathStarts } of geometries) {
        this.xy.set(xy, 2 * base);
        this.owners.fill(owner, base, base + xy.length / 2);
        for (let path = 1; path < pathStarts.length; path++) {
          this.pathStarts.push(base + pathStarts[path]);
          for (let vertex = pathStarts[path - 1]; vertex + 1 < pathStarts[path]; vertex++) {
            if (!equalAt(xy, vertex, vertex + 1)) segments[segmentCount++] = base + vertex;
          }
        }
        base += xy.length / 2;
      }
    }
    this.segments = segments.subarray(0, segmentCount);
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
