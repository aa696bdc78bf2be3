// Well-known binary, as ISO writes it and as PostGIS extends it.
import { viewOf } from '../byte-cursor.js';
import type { GeometryBuilder } from '../geometry-builder.js';
import { MAX_MEMBERS } from '../limits.js';
import { ReadError } from '../source.js';
import { LINE_STRING, POINT, POLYGON, TRIANGLE } from './encoded.js';
import type { Encoded } from './encoded.js';

const [EXTENDED_Z, EXTENDED_M, EXTENDED_SRID] = [1 << 31, 1 << 30, 1 << 29];

/** The geometry that fills some bytes from `start` on. */
export function wkbGeometry(bytes: Uint8Array, start = 0): Encoded {
  return withHeader(new Input(viewOf(bytes), start, bytes.length), true);
}

class Input {
  constructor(
    readonly view: DataView,
    private position: number,
    private readonly end: number,
  ) {}

  /** Passes some bytes, and returns where they start. */
  take(length: number): number {
    const start = this.position;
    this.checkRoom(length);
    this.position += length;
    return start;
  }

  checkRoom(length: number): void {
    if (length > this.end - this.position) throw new ReadError('its geometry is cut short');
  }

  /** A count that is too low would otherwise pass for a smaller geometry. */
  checkEnd(): void {
    if (this.position < this.end) throw new ReadError('its geometry is followed by stray bytes');
  }
}

function withHeader(input: Input, isLast: boolean): Wkb {
  const at = input.take(5);
  const order = input.view.getUint8(at);
  if (order > 1) throw new ReadError('its geometry is not well-known binary');
  const code = input.view.getInt32(at + 1, order === 1);
  if (code & EXTENDED_SRID) input.take(4);
  const iso = code & (EXTENDED_SRID - 1);
  const thousands = iso < 4000 ? Math.floor(iso / 1000) : 0;
  const hasZ = (code & EXTENDED_Z) !== 0 || (thousands & 1) !== 0;
  const hasM = (code & EXTENDED_M) !== 0 || (thousands & 2) !== 0;
  return new Wkb(input, iso - 1000 * thousands, order === 1, hasZ, hasM, isLast);
}

class Wkb implements Encoded {
  private count = 0;

  constructor(
    private readonly input: Input,
    readonly type: number,
    private readonly isLittleEndian: boolean,
    private readonly hasZ: boolean,
    private readonly hasM: boolean,
    /** Whether the bytes should end with it. */
    private readonly isLast: boolean,
  ) {}

  memberCount(): number {
    this.count = this.readCount();
    // So that a damaged count is not taken for a large collection.
    if (this.count > MAX_MEMBERS) this.input.checkRoom(this.count);
    if (this.count === 0 && this.isLast) this.input.checkEnd();
    return this.count;
  }

  member(index: number): Encoded {
    const isLast = this.isLast && index === this.count - 1;
    return this.type === POLYGON || this.type === TRIANGLE
      ? new Wkb(this.input, LINE_STRING, this.isLittleEndian, this.hasZ, this.hasM, isLast)
      : withHeader(this.input, isLast);
  }

  addVertices(builder: GeometryBuilder): void {
    const { input, isLittleEndian, hasZ, hasM } = this;
    const count = this.type === POINT ? 1 : this.readCount();
    const stride = 8 * (2 + Number(hasZ) + Number(hasM));
    const start = input.take(count * stride);
    if (this.isLast) input.checkEnd();
    const { view } = input;
    const first = builder.count;
    for (let i = 0; hasZ && i < count; i++)
      builder.setZ(first + i, view.getFloat64(start + i * stride + 16, isLittleEndian));
    for (let i = 0; hasM && i < count; i++)
      builder.setM(first + i, view.getFloat64(start + (i + 1) * stride - 8, isLittleEndian));
    // Last, since the builder may be writing over these very bytes.
    builder.addFrom(view, start, count, stride, isLittleEndian);
  }

  private readCount(): number {
    return this.input.view.getUint32(this.input.take(4), this.isLittleEndian);
  }
}
