// FlatBuffers, with every offset held to its buffer, which the library of that name does not do.
import { TOO_LARGE } from '../json/excess.js';
import { MAX_VALUE_BYTES } from '../limits.js';
import { ReadError } from '../source.js';
import { decodeText } from '../text.js';

/** Where a list's items start in the view, and how many there are. */
export interface Vector {
  readonly at: number;
  readonly length: number;
}

const NO_ITEMS: Vector = { at: 0, length: 0 };

/** The part of a view that holds one tree of tables. */
export class FlatBuffer {
  /** The bytes that lists have not yet taken. Lists may overlap, and a small buffer could so stand for any amount. */
  private unclaimed: number;
  private textBytes = 0;

  constructor(
    readonly view: DataView,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.unclaimed = end - start;
  }

  get root(): Table {
    return new Table(this, this.follow(this.start));
  }

  /** `at`, if `length` bytes there are in the buffer. */
  within(at: number, length: number): number {
    if (at < this.start || at + length > this.end) throw new ReadError('an offset in it leads outside it');
    return at;
  }

  follow(at: number): number {
    return at + this.view.getUint32(this.within(at, 4), true);
  }

  claim(length: number): void {
    this.unclaimed -= length;
    if (this.unclaimed < 0) throw new ReadError('its lists overlap');
  }

  /** Counts some bytes that will become a string. */
  claimText(length: number): void {
    this.textBytes += length;
    if (this.textBytes > MAX_VALUE_BYTES) throw new ReadError(`its text ${TOO_LARGE}`);
  }

  bytes(at: number, length: number): Uint8Array {
    return new Uint8Array(this.view.buffer, this.view.byteOffset + at, length);
  }

  text(at: number, length: number): string {
    return decodeText(this.bytes(at, length), 0, length);
  }
}

/** Its fields go by their numbers in the schema. */
export class Table {
  private readonly fields: number;
  private readonly fieldsLength: number;

  constructor(
    readonly buffer: FlatBuffer,
    private readonly at: number,
  ) {
    this.fields = buffer.within(at - buffer.view.getInt32(buffer.within(at, 4), true), 4);
    this.fieldsLength = buffer.view.getUint16(this.fields, true);
    buffer.within(this.fields, this.fieldsLength);
    if (this.fieldsLength < 4) throw new ReadError('a table in it has no list of fields');
  }

  /** An unsigned integer of some bytes. */
  integer(field: number, size: number, byDefault = 0): number {
    const at = this.find(field, size);
    let value = 0;
    for (let i = size - 1; at >= 0 && i >= 0; i--) value = 256 * value + this.buffer.view.getUint8(at + i);
    return at < 0 ? byDefault : value;
  }

  vector(field: number, itemSize: number): Vector {
    const { buffer } = this;
    const offset = this.find(field, 4);
    if (offset < 0) return NO_ITEMS;
    const at = buffer.within(buffer.follow(offset), 4) + 4;
    const length = buffer.view.getUint32(at - 4, true);
    return { at: buffer.within(at, length * itemSize), length };
  }

  string(field: number): string {
    const { at, length } = this.vector(field, 1);
    this.buffer.claimText(length);
    return this.buffer.text(at, length);
  }

  table(field: number): Table | undefined {
    const at = this.find(field, 4);
    return at < 0 ? undefined : new Table(this.buffer, this.buffer.follow(at));
  }

  /** A table in a list of them. */
  item({ at }: Vector, index: number): Table {
    return new Table(this.buffer, this.buffer.follow(at + 4 * index));
  }

  /** -1 for a field that is left out. */
  private find(field: number, size: number): number {
    const slot = 4 + 2 * field;
    const offset = slot + 2 <= this.fieldsLength ? this.buffer.view.getUint16(this.fields + slot, true) : 0;
    return offset === 0 ? -1 : this.buffer.within(this.at + offset, size);
  }
}
