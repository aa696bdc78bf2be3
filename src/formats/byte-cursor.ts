import { withRoom } from '../util/buffers.js';
import { fill } from './bytes.js';
import type { ByteReader, ByteSource } from './source.js';

const BUFFER_BYTES = 1 << 18;

/** Buffered reads of a binary format at any position, quickest when they go forwards. */
export class ByteCursor {
  bytes: Uint8Array;
  view: DataView;
  private base = 0;
  private end = 0;
  private reader: ByteReader;

  constructor(private readonly source: ByteSource) {
    this.bytes = new Uint8Array(Math.min(source.size, BUFFER_BYTES) + 1);
    this.view = new DataView(this.bytes.buffer);
    this.reader = source.open();
  }

  /** Brings `length` bytes at `position` into `bytes` and `view`, and returns where they are; -1 if the data ends first. */
  load(position: number, length: number): number {
    if (position >= this.base && position + length <= this.base + this.end) return position - this.base;
    if (position < 0 || position + length > this.source.size) return -1;
    const at = position - this.base;
    if (at < 0 || at > this.end + BUFFER_BYTES) {
      this.reader = this.source.open(position);
      this.end = 0;
    } else if (at > this.end) {
      fill(this.reader, new Uint8Array(at - this.end));
      this.end = 0;
    } else {
      this.bytes.copyWithin(0, at, this.end);
      this.end -= at;
    }
    this.base = position;
    // The buffer grows only as data really comes, whatever a length field says.
    for (;;) {
      this.end += fill(this.reader, this.bytes.subarray(this.end));
      if (this.end >= length) return 0;
      if (this.end < this.bytes.length) return -1;
      this.bytes = withRoom(this.bytes, this.end + 1);
      this.view = new DataView(this.bytes.buffer);
    }
  }

  /** A copy of some bytes; undefined if the data ends first. */
  slice(position: number, length: number): Uint8Array | undefined {
    const at = this.load(position, length);
    return at < 0 ? undefined : this.bytes.slice(at, at + length);
  }
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
