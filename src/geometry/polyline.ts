import { boxOf } from './box.js';
import type { Box } from './box.js';
import { checkList, isPoint, notAPoint } from './input.js';
import type { Point, Segment } from './input.js';

/** A continuous chain of segments in the plane or in space, which can grow at either end. */
export class Polyline implements Iterable<[number[], number[]]> {
  private xy = new Float64Array(0);
  /** `NaN` for a vertex in the plane. */
  private z = new Float64Array(0);
  private start = 0;
  private end = 0;

  constructor(points: readonly Point[] = []) {
    checkList(points, 'points');
    if (points.length === 1) throw new RangeError('A polyline needs at least 2 points, or none');
    for (let i = 1; i < points.length; i++) this.append([points[i - 1], points[i]]);
  }

  get segmentCount(): number {
    return Math.max(0, this.end - this.start - 1);
  }

  /** The box around the chain in the plane, or undefined while it is empty. */
  get box(): Box | undefined {
    return this.segmentCount > 0 ? boxOf(this.xy, this.start, this.end) : undefined;
  }

  segment(index: number): [number[], number[]] {
    if (!Number.isInteger(index) || index < 0 || index >= this.segmentCount) {
      throw new RangeError(`There is no segment ${index} in a polyline of ${this.segmentCount}`);
    }
    return [this.read(this.start + index), this.read(this.start + index + 1)];
  }

  /** Adds a segment that starts where the chain ends. */
  append(segment: Segment): this {
    this.prepare(segment, 0, this.end - 1);
    this.write(this.end++, segment[1]);
    return this;
  }

  /** Adds a segment that ends where the chain starts. */
  prepend(segment: Segment): this {
    this.prepare(segment, 1, this.start);
    this.write(--this.start, segment[0]);
    return this;
  }

  clear(): void {
    this.end = this.start;
  }

  *[Symbol.iterator](): Generator<[number[], number[]]> {
    for (let i = 0; i < this.segmentCount; i++) yield this.segment(i);
  }

  /** The segments from last to first, each still in its own direction. */
  *backwards(): Generator<[number[], number[]]> {
    for (let i = this.segmentCount - 1; i >= 0; i--) yield this.segment(i);
  }

  /** Checks that `segment[joining]` is the chain's vertex `tip`, or makes it the first, and leaves room for one more. */
  private prepare(segment: Segment, joining: number, tip: number): void {
    if (segment?.length !== 2) throw new TypeError('A segment must be a pair of points');
    for (const point of segment) if (!isPoint(point, point?.length > 2 ? 3 : 2)) throw notAPoint("A segment's end");
    if (samePoint(segment[0], segment[1]))
      throw new RangeError(`The segment at (${segment[0].join(', ')}) has no length`);
    if (this.segmentCount > 0 && !samePoint(segment[joining], this.read(tip))) {
      throw new RangeError(
        `There is a gap between (${this.read(tip).join(', ')}) and (${segment[joining].join(', ')})`,
      );
    }
    if (this.start < 1 || this.end + 2 > this.z.length) this.recentre();
    if (this.segmentCount === 0) this.write(this.end++, segment[joining]);
  }

  private recentre(): void {
    const { xy, z, start, end } = this;
    const margin = end - start + 2;
    this.xy = new Float64Array(6 * margin);
    this.z = new Float64Array(3 * margin);
    this.xy.set(xy.subarray(2 * start, 2 * end), 2 * margin);
    this.z.set(z.subarray(start, end), margin);
    this.start = margin;
    this.end = margin + end - start;
  }

  private read(vertex: number): number[] {
    const point = [this.xy[2 * vertex], this.xy[2 * vertex + 1]];
    return Number.isNaN(this.z[vertex]) ? point : [...point, this.z[vertex]];
  }

  private write(vertex: number, point: Point): void {
    this.xy[2 * vertex] = point[0];
    this.xy[2 * vertex + 1] = point[1];
    this.z[vertex] = point[2] ?? NaN;
  }
}

const samePoint = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
