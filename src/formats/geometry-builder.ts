import type { FlatGeometry } from '../geometry/flat-geometry.js';
import { Arena } from '../util/arena.js';
import { withRoom } from '../util/buffers.js';

export type Coordinates = Omit<FlatGeometry, 'type'>;

const ONE_PART = [0, 1];
/** Most geometries are one short path, and can share their offsets. */
const ONE_PATH = Array.from({ length: 64 }, (_, length) => [0, length]);

/** Collects the coordinates of one geometry after another. */
export class GeometryBuilder {
  /** Hot loops may write to `xy` and `count` themselves, calling `reserve` when it is full. */
  xy = new Float64Array(256);
  count = 0;
  pathCount = 0;
  private z: number[] | undefined = undefined;
  private m: number[] | undefined = undefined;
  private readonly pathStarts = [0];
  private partStarts: number[] | undefined = undefined;
  private readonly arena = new Arena();

  clear(): void {
    this.count = this.pathCount = 0;
    this.z = this.m = this.partStarts = undefined;
  }

  reserve(vertices: number): Float64Array {
    return (this.xy = withRoom(this.xy, 2 * vertices));
  }

  add(x: number, y: number): void {
    if (2 * this.count === this.xy.length) this.reserve(this.count + 1);
    this.xy[2 * this.count] = x;
    this.xy[2 * this.count++ + 1] = y;
  }

  /** Vertices must be given theirs in order. */
  setZ(vertex: number, value: number): void {
    padded((this.z ??= []), vertex).push(value);
  }

  setM(vertex: number, value: number): void {
    padded((this.m ??= []), vertex).push(value);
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
      xy: this.arena.copy(this.xy, 2 * count),
      z: z && new Float64Array(padded(z, count)),
      m: m && new Float64Array(padded(m, count)),
      pathStarts:
        pathCount === 1 && count < ONE_PATH.length ? ONE_PATH[count] : this.pathStarts.slice(0, pathCount + 1),
      partStarts: this.partStarts ?? (pathCount === 1 ? ONE_PART : [0, pathCount]),
    };
  }
}

function padded(ordinates: number[], length: number): number[] {
  while (ordinates.length < length) ordinates.push(NaN);
  return ordinates;
}
