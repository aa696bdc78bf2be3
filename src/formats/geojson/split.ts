// Cuts a FeatureCollection into parts that are each a collection, without reading it first. A cut is a guess from the
// bytes around it. It is proved afterwards: if the part before it is sound JSON, it fell between two features.
import { ByteCursor } from '../byte-cursor.js';
import { chunkReader, readHead } from '../bytes.js';
import { encodingOf } from '../encoding.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { Scanner } from '../json/scanner.js';
import { CLOSE_ARRAY, COMMA, OPEN_OBJECT, SPACE } from '../json/syntax.js';
import type { ByteSource } from '../source.js';
import { Root, scanRoot } from './scan-members.js';

const HEAD_BYTES = 1 << 16;
const SEARCH_BYTES = 1 << 18;
const MAX_INDENT = 64;
/** Ends each part but the last. If it is read as a feature, the cut was in the array of features and no other. */
const END_MARK = '{"type":"Feature","properties":null,"geometry":null}';

export interface Layout {
  /** The file up to and with the bracket that opens its features. */
  readonly head: Uint8Array;
  /** How its first feature begins, as the others are taken to. */
  readonly opening: Uint8Array;
}

/** Undefined unless the file is a collection in plain UTF-8. */
export function layoutOf(source: ByteSource): Layout | undefined {
  const { name, skip } = encodingOf(source);
  const scanner = new Scanner();
  scanner.bytes = new Uint8Array(HEAD_BYTES + 1);
  scanner.bytes.set(readHead(source, HEAD_BYTES));
  try {
    if (
      name !== 'utf-8' ||
      skip > 0 ||
      scanner.peek() !== OPEN_OBJECT ||
      !scanRoot(scanner, new GeometryBuilder(), new Root(), false)
    )
      return undefined;
    const head = scanner.bytes.slice(0, scanner.at + 1);
    if (!scanner.enter(CLOSE_ARRAY, 0) || scanner.peek() !== OPEN_OBJECT) return undefined;
    const start = scanner.at++;
    if (scanner.readKey() === 'type') scanner.skipValue(0);
    return { head, opening: scanner.bytes.slice(start, scanner.at) };
  } catch {
    return undefined;
  }
}

type IndexOf = (bytes: Uint8Array, wanted: Uint8Array, from: number) => number;

/** The offset of the comma before the first likely feature that starts from `from` up to `to`, or -1. */
export function findCut(
  source: ByteSource,
  { head, opening }: Layout,
  from: number,
  to: number,
  indexOf: IndexOf,
): number {
  const cursor = new ByteCursor(source);
  for (let start = Math.max(from, head.length); start < to; start += SEARCH_BYTES) {
    const base = Math.max(0, start - MAX_INDENT);
    const length = Math.min(source.size, Math.min(to, start + SEARCH_BYTES) + opening.length - 1) - base;
    const at = cursor.load(base, length);
    const bytes = cursor.bytes.subarray(at, at + length);
    for (let found = indexOf(bytes, opening, start - base); found >= 0; found = indexOf(bytes, opening, found + 1)) {
      let before = found - 1;
      while (bytes[before] <= SPACE) before--;
      if (bytes[before] === COMMA) return base + before;
    }
  }
  return -1;
}

/** The features from `start` up to `end` behind the file's own head, and closed unless they reach the file's end. */
export function partOf(source: ByteSource, { head }: Layout, start: number, end: number): ByteSource {
  const tail = new TextEncoder().encode(end < source.size ? `,${END_MARK}]}` : '');
  return {
    size: head.length + end - start + tail.length,
    open() {
      const [before, after] = [[head], [tail]].map((chunks) => chunkReader(() => chunks.pop()));
      const body = source.open(start);
      let left = end - start;
      return {
        read(target) {
          let count = before.read(target);
          if (count === 0 && left > 0) left -= count = body.read(target.subarray(0, left));
          return count || after.read(target);
        },
      };
    },
  };
}
