import { MAX_FEATURE_BYTES, megabytes } from '../limits.js';
import type { ByteReader, ByteSource } from '../source.js';
import { Scanner } from './scanner.js';
import { JsonError, LimitError } from './syntax.js';

/** Small, since fresh memory is slow to touch. It grows to fit a larger feature. */
const WINDOW_BYTES = 1 << 21;
/** Enough to see what a word or a character at the place of an error is. */
const LOOKAHEAD = 16;

/** A scanner on a window that slides over a source, so that only the value being read has to fit in memory. */
export class Window extends Scanner {
  /** How many of `bytes` are data. */
  end = 0;
  isLast = false;
  private readonly reader: ByteReader;

  /** `capacity` is its size to begin with, and `spare` memory that it may take over. */
  constructor(
    private readonly source: ByteSource,
    capacity = WINDOW_BYTES,
    spare?: ArrayBufferLike,
  ) {
    super();
    const length = Math.min(source.size + 1, capacity) + 1;
    this.bytes = spare && spare.byteLength >= length ? new Uint8Array(spare, 0, length) : new Uint8Array(length);
    this.reader = source.open();
    this.slide();
  }

  get offset(): number {
    return this.base + this.at;
  }

  /**
   * Runs `read`, and again on more data for as long as it runs off the end of the window. This keeps checks for the
   * end out of the scanner's loops. If it fails, `at` is back where it started.
   */
  attempt<T>(read: () => T): T {
    // Sliding early means that only a value larger than half the window is ever read twice.
    if (!this.isLast && this.end - this.at < this.bytes.length >> 1) this.slide();
    for (;;) {
      const { at, badByte } = this;
      try {
        const result = read();
        if (this.isLast || this.at < this.end) return result;
      } catch (error) {
        if (this.isLast || !(error instanceof JsonError) || error.at + LOOKAHEAD < this.end) {
          this.at = at;
          throw error;
        }
      }
      this.at = at;
      this.badByte = badByte;
      if (this.end - at >= MAX_FEATURE_BYTES) {
        throw new LimitError(at, `One feature or value is larger than the limit of ${megabytes(MAX_FEATURE_BYTES)}`);
      }
      this.slide(Math.min(4 * (this.end - at), MAX_FEATURE_BYTES));
    }
  }

  /** The next byte that is not white space, however far off; -1 at the end of the source. */
  next(): number {
    for (let byte = this.peek(); ; byte = this.peek()) {
      if (this.at < this.end) return byte;
      if (this.isLast) return -1;
      this.slide();
    }
  }

  skipByteOrderMark(): boolean {
    if (this.at + 3 > this.end) this.slide();
    const isMark = this.bytes[this.at] === 0xef && this.bytes[this.at + 1] === 0xbb && this.bytes[this.at + 2] === 0xbf;
    if (isMark) this.at += 3;
    return isMark;
  }

  /** Moves on to a source offset. */
  skipTo(offset: number): void {
    while (this.base + this.end <= offset && !this.isLast) {
      this.at = this.end;
      this.slide();
    }
    this.at = offset - this.base;
  }

  /** Forgets what is before `at`, and reads on until the window is full and holds `wanted` bytes. */
  slide(wanted = 0): void {
    const kept = this.end - this.at;
    const needed = Math.max(wanted, kept + LOOKAHEAD);
    if (needed < this.bytes.length) this.bytes.copyWithin(0, this.at, this.end);
    else {
      const left = this.source.size - this.offset;
      const length = (left > kept ? Math.min(needed, left + LOOKAHEAD) : needed) + 1;
      const { buffer } = this.bytes;
      const larger = length <= buffer.byteLength ? new Uint8Array(buffer, 0, length) : new Uint8Array(length);
      larger.set(this.bytes.subarray(this.at, this.end));
      this.bytes = larger;
    }
    this.base += this.at;
    this.at = 0;
    this.end = kept;
    while (!this.isLast && this.end < this.bytes.length - 1) {
      const count = this.reader.read(this.bytes.subarray(this.end, -1));
      this.end += count;
      this.isLast = count === 0;
    }
    this.bytes[this.end] = 0;
  }
}
