import { withRoom } from '../util/buffers.js';
import { rangeHolding } from '../util/collections.js';
import { ReadError } from './source.js';
import type { ByteReader, ByteSource } from './source.js';

/** A reader of the chunks that `next` gives, up to an undefined. */
export function chunkReader(next: () => Uint8Array | undefined): ByteReader {
  let chunk: Uint8Array | undefined = new Uint8Array(0);
  return {
    read(target) {
      while (chunk?.length === 0) chunk = next();
      if (!chunk) return 0;
      const count = Math.min(chunk.length, target.length);
      target.set(chunk.subarray(0, count));
      chunk = chunk.subarray(count);
      return count;
    },
  };
}

export function bytesSource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    open(position = 0) {
      const chunks = [bytes.subarray(position)];
      return chunkReader(() => chunks.pop());
    },
  };
}

export const textSource = (text: string): ByteSource => bytesSource(new TextEncoder().encode(text));

/** Reads until `target` is full or the data ends, and returns how many bytes that took. */
export function fill(reader: ByteReader, target: Uint8Array): number {
  let filled = 0;
  for (let count = 1; count > 0 && filled < target.length; filled += count)
    count = reader.read(target.subarray(filled));
  return filled;
}

export function readHead(source: ByteSource, length: number): Uint8Array {
  const head = new Uint8Array(length);
  return head.subarray(0, fill(source.open(), head));
}

export function readAll(reader: ByteReader): Uint8Array {
  for (let bytes = new Uint8Array(1 << 16), length = 0; ; bytes = withRoom(bytes, length + 1)) {
    length += fill(reader, bytes.subarray(length));
    if (length < bytes.length) return bytes.subarray(0, length);
  }
}

/** About the last `length` bytes, from an even offset so that UTF-16 stays whole. */
export function readTail(source: ByteSource, length: number): Uint8Array {
  if (source.isSequential) return lastOf(source.open(), length);
  const start = Math.max(0, source.size - length - (source.size % 2));
  const tail = new Uint8Array(source.size - start);
  return tail.subarray(0, fill(source.open(start), tail));
}

/** The same for a source that has to be read through, and whose size may be a guess. `length` is even. */
function lastOf(reader: ByteReader, length: number): Uint8Array {
  const bytes = new Uint8Array(2 * length);
  let end = fill(reader, bytes);
  while (end === bytes.length) end = length + fill(reader, bytes.copyWithin(0, length).subarray(length));
  return bytes.subarray(Math.max(0, end - length - (end % 2)), end);
}

/** Some bytes, or a range of a source. */
export type BytePiece = Uint8Array | { readonly source: ByteSource; readonly start: number; readonly length: number };

/** Pieces end to end. Nothing is copied until it is read. */
export function joinedSource(all: readonly BytePiece[]): ByteSource {
  const pieces: { source: ByteSource; start: number; length: number }[] = [];
  for (const piece of all) {
    const range = piece instanceof Uint8Array ? { source: bytesSource(piece), start: 0, length: piece.length } : piece;
    const last = pieces.at(-1);
    if (last?.source === range.source && last.start + last.length === range.start) last.length += range.length;
    else if (range.length > 0) pieces.push({ ...range });
  }
  const starts = [0];
  for (const { length } of pieces) starts.push(starts.at(-1)! + length);
  const size = starts.at(-1)!;
  return {
    size,
    open: (position = 0) => ({
      read(target) {
        if (position >= size) return 0;
        const i = rangeHolding(starts, position);
        const reader = pieces[i].source.open(pieces[i].start + position - starts[i]);
        const count = reader.read(target.subarray(0, starts[i + 1] - position));
        if (count === 0) throw new ReadError('the file changed while it was being fixed');
        position += count;
        return count;
      },
    }),
  };
}
