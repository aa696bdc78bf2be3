import { utf8Length } from '../text.js';
import { LINE_FEED } from './syntax.js';

/** Counts lines and columns from 1 over UTF-8, with columns in UTF-16 code units as editors have them. */
export class LineCounter {
  line = 1;
  column = 1;

  /** Counts the characters that start before `to`, and returns where the next starts. */
  count(bytes: Uint8Array, from: number, to: number): number {
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let at = from;
    while (at < to) {
      // Four bytes at a time, while none is a line feed or beyond ASCII.
      const start = at;
      for (; at + 4 <= to; at += 4) {
        const word = words.getInt32(at, true);
        if (((((word ^ 0x0a0a0a0a) - 0x01010101) | word) & 0x80808080) !== 0) break;
      }
      this.column += at - start;
      for (const end = Math.min(to, at + 4); at < end;) {
        const length = bytes[at] < 0x80 ? 1 : utf8Length(bytes, at) || 1;
        this.column += length === 4 ? 2 : 1;
        if (bytes[at] === LINE_FEED) {
          this.line++;
          this.column = 1;
        }
        at += length;
      }
    }
    return at;
  }
}
