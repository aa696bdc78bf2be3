import { Arena } from '../util/arena.js';
import { withRoom } from '../util/buffers.js';
import type { SourceGeometry } from './source.js';

export type Coordinates = Omit<SourceGeometry, 'type' | 'pointer'>;

const MAX_CACHED_SPAN = 64;

/** The Z or the M of a geometry's vertices, with NaN for those that lack it. They are kept off V8's limited heap. */
class Ordinates {
  private values = new Float64Array(0);
  private length = 0;
  private isUsed = false;

  clear(): void {
    this.length = 0;
    this.isUsed = false;
  }

  cut(length: number): void {
    this.length = Math.min(this.length, length);
  }

  set(vertex: number, value: number): void {
    this.pad(vertex + 1);
    this.values[vertex] = value;
    this.isUsed = true;
  }

  finish(count: number): Float64Array | undefined {
    if (!this.isUsed) return undefined;
    this.pad(count);
    return this.values.slice(0, count);
  }

  private pad(length: number): void {
    this.values = withRoom(this.values, length);
    for (; this.length < length; this.length++) this.values[this.length] = NaN;
  }
}

/** Collects the coordinates of one geometry after another. */
export class GeometryBuilder {
  /** Hot loops may write to `xy` and `count` themselves, calling `reserve` when it is full. */
  xy: Float64Array;
  count = 0;
  pathCount = 0;
  private readonly z = new Ordinates();
  private readonly m = new Ordinates();
  private extraOrdinates: Map<number, string> | undefined = undefined;
  private readonly pathStarts = [0];
  private partStarts: number[] | undefined = undefined;
  /** `[0, n]` for each small `n` met so far. Most geometries have one short path, and a large layer is mostly these. */
  private readonly spans = new Array<readonly number[] | undefined>(MAX_CACHED_SPAN);
  private readonly arena = new Arena();

  /** A builder that is given `room` is for one geometry, which is left there and not copied. */
  constructor(private readonly room?: Float64Array) {
    this.xy = room ?? new Float64Array(256);
  }

  clear(): void {
    this.count = this.pathCount = 0;
    this.z.clear();
    this.m.clear();
    this.extraOrdinates = this.partStarts = undefined;
  }

  reserve(vertices: number): Float64Array {
    return (this.xy = withRoom(this.xy, 2 * vertices));
  }

  add(x: number, y: number): void {
    if (2 * this.count === this.xy.length) this.reserve(this.count + 1);
    this.xy[2 * this.count] = x;
    this.xy[2 * this.count++ + 1] = y;
  }

  /** Adds vertices that are `stride` bytes apart, and each start with x and y as doubles. */
  addFrom(view: DataView, start: number, count: number, stride: number, isLittleEndian: boolean): void {
    const xy = this.reserve(this.count + count);
    const end = 2 * (this.count + count);
    for (let i = 2 * this.count, at = start; i < end; i += 2, at += stride) {
      xy[i] = view.getFloat64(at, isLittleEndian);
      xy[i + 1] = view.getFloat64(at + 8, isLittleEndian);
    }
    this.count += count;
  }

  dropLast(): void {
    this.count--;
    this.z.cut(this.count);
    this.m.cut(this.count);
  }

  /** Vertices must be given theirs in order. */
  setZ(vertex: number, value: number): void {
    this.z.set(vertex, value);
  }

  setM(vertex: number, value: number): void {
    this.m.set(vertex, value);
  }

  setExtra(vertex: number, ordinates: readonly number[]): void {
    (this.extraOrdinates ??= new Map()).set(vertex, ordinates.join());
  }

  endPath(): void {
    this.pathStarts[++this.pathCount] = this.count;
  }

  /** Only a MultiPolygon needs this. */
  endPart(): void {
    (this.partStarts ??= [0]).push(this.pathCount);
  }

  finish(): Coordinates {
    const { count, pathCount, z, m } = this;
    return {
      xy: this.room ? this.xy.subarray(0, 2 * count) : this.arena.copy(this.xy, 2 * count),
      z: z.finish(count),
      m: m.finish(count),
      extraOrdinates: this.extraOrdinates,
      pathStarts: pathCount === 1 ? this.span(count) : this.pathStarts.slice(0, pathCount + 1),
      partStarts: this.partStarts ?? this.span(pathCount),
    };
  }

  private span(end: number): readonly number[] {
    return end < MAX_CACHED_SPAN ? (this.spans[end] ??= [0, end]) : [0, end];
  }
}
