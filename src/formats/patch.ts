import { ByteCursor } from './byte-cursor.js';
import { chunkReader, fill } from './bytes.js';
import { encodingOf } from './encoding.js';
import type { Encoding } from './encoding.js';
import type { Edit } from './fix.js';
import type { ByteSource } from './source.js';

const CHUNK_BYTES = 1 << 16;

/** The source with edits, which do not overlap, made in its own encoding. Nothing is copied until it is read. */
export function patched(source: ByteSource, edits: readonly Edit[]): ByteSource {
  const patches = edits.toSorted((a, b) => a.start - b.start);
  const encoding = encodingOf(source);
  const width = encoding.name === 'utf-8' ? 1 : 2;
  const rawOffset = width === 1 ? (offset: number): number => offset + encoding.skip : utf16Offsets(source, encoding);
  const starts = patches.map(({ start }) => rawOffset(start));

  function* chunks(): Generator<Uint8Array, undefined> {
    const reader = source.open();
    const take = (length: number): Uint8Array => {
      const bytes = new Uint8Array(length);
      if (fill(reader, bytes) < length) throw new Error('the file changed while it was being fixed');
      return bytes;
    };
    let position = 0;
    for (let i = 0; i <= patches.length; i++) {
      for (const end = starts[i] ?? source.size; position < end; position = Math.min(end, position + CHUNK_BYTES)) {
        yield take(Math.min(CHUNK_BYTES, end - position));
      }
      if (i === patches.length) return;
      position += take(width * (patches[i].end - patches[i].start)).length;
      yield encode(patches[i].text, encoding);
    }
  }
  return {
    size: patches.reduce((size, { start, end, text }) => size + width * (text.length - (end - start)), source.size),
    isSequential: true,
    open() {
      const rest = chunks();
      return chunkReader(() => rest.next().value);
    },
  };
}

function encode(ascii: string, { name }: Encoding): Uint8Array {
  if (name === 'utf-8') return new TextEncoder().encode(ascii);
  const bytes = new Uint8Array(2 * ascii.length);
  for (let i = 0; i < ascii.length; i++) bytes[2 * i + (name === 'utf-16be' ? 1 : 0)] = ascii.charCodeAt(i);
  return bytes;
}

/** Turns rising offsets in the UTF-8 form of UTF-16 text into offsets in the text itself. */
function utf16Offsets(source: ByteSource, { name, skip }: Encoding): (offset: number) => number {
  const cursor = new ByteCursor(source);
  let position = skip;
  let counted = 0;
  let isAfterLead = false;
  return (offset) => {
    for (; counted < offset; position += 2) {
      const at = cursor.load(position, 2);
      const unit = cursor.view.getUint16(at, name === 'utf-16le');
      // A pair comes to 4 bytes, and half a pair to the 3 of a replacement character.
      counted += unit < 0x80 || (isAfterLead && unit >> 10 === 0x37) ? 1 : unit < 0x800 ? 2 : 3;
      isAfterLead = unit >> 10 === 0x36;
    }
    return position;
  };
}
