import type { FlatGeometry } from './flat-geometry.js';

export type Vertices = Pick<FlatGeometry, 'xy' | 'z'>;

/** The slots for x, y and z come first, and then one for each degree of longitude. */
const AXES = 3;
const DEGREES = 361;

/**
 * The few vertices that show whether a box holds any number of geometries: the least and the greatest on each axis.
 * A box across the antimeridian leaves out a band in the middle, so for it each degree of longitude has its own pair.
 */
export class Outermost {
  /** For each slot, its least value and its greatest negated, so that less is further out for both. */
  private readonly values: Float64Array;
  private readonly positions: Float64Array;

  constructor(private readonly inDegrees: boolean) {
    this.values = new Float64Array(2 * (AXES + (inDegrees ? DEGREES : 0))).fill(Infinity);
    this.positions = new Float64Array(3 * this.values.length);
  }

  add({ xy, z }: Vertices): void {
    for (let vertex = 0; 2 * vertex < xy.length; vertex++) {
      const x = xy[2 * vertex];
      const y = xy[2 * vertex + 1];
      const height = z ? z[vertex] : NaN;
      this.offer(0, x, x, y, height);
      this.offer(1, y, x, y, height);
      if (z) this.offer(2, height, x, y, height);
      if (this.inDegrees && Math.abs(x) <= 180) this.offer(AXES + Math.floor(x + 180), x, x, y, height);
    }
  }

  /** The vertices so far, after which it starts anew. */
  take(): Vertices {
    const { values, positions } = this;
    const filled = [...values.keys()].filter((i) => values[i] < Infinity);
    const hasZ = values[2 * 2] < Infinity;
    values.fill(Infinity);
    return {
      xy: new Float64Array(filled.flatMap((i) => [positions[3 * i], positions[3 * i + 1]])),
      z: hasZ ? new Float64Array(filled.map((i) => positions[3 * i + 2])) : undefined,
    };
  }

  private offer(slot: number, value: number, x: number, y: number, z: number): void {
    if (value < this.values[2 * slot]) this.keep(2 * slot, value, x, y, z);
    if (-value < this.values[2 * slot + 1]) this.keep(2 * slot + 1, -value, x, y, z);
  }

  private keep(i: number, value: number, x: number, y: number, z: number): void {
    this.values[i] = value;
    this.positions[3 * i] = x;
    this.positions[3 * i + 1] = y;
    this.positions[3 * i + 2] = z;
  }
}
