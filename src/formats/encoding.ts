import { chunkReader, readHead } from './bytes.js';
import type { ByteReader, ByteSource } from './source.js';

export interface Encoding {
  readonly name: 'utf-8' | 'utf-16le' | 'utf-16be';
  /** The length of the byte-order mark. */
  readonly skip: number;
}

/** By the byte-order mark or else, since JSON starts in ASCII, by where the zeros are. */
export function encodingOf(source: ByteSource): Encoding {
  const [a, b, c, d] = readHead(source, 4);
  if (a === 0xef && b === 0xbb && c === 0xbf) return { name: 'utf-8', skip: 3 };
  if (a === 0xff && b === 0xfe && (c !== 0 || d !== 0)) return { name: 'utf-16le', skip: 2 };
  if (a === 0xfe && b === 0xff) return { name: 'utf-16be', skip: 2 };
  if (a > 0 && b === 0 && c > 0 && d === 0) return { name: 'utf-16le', skip: 0 };
  if (a === 0 && b > 0 && c === 0 && d > 0) return { name: 'utf-16be', skip: 0 };
  return { name: 'utf-8', skip: 0 };
}

/** The text of a source as UTF-8 without a byte-order mark. It opens only at its start, and its size is a guess. */
export function asUtf8(source: ByteSource): ByteSource {
  const { name, skip } = encodingOf(source);
  if (name === 'utf-8' && skip === 0) return source;
  const open = (): ByteReader => {
    const reader = source.open();
    for (let left = skip; left > 0;) left -= reader.read(new Uint8Array(left)) || left;
    return name === 'utf-8' ? reader : transcode(reader, name);
  };
  return { size: name === 'utf-8' ? source.size : Math.ceil(source.size / 2), open };
}

function transcode(reader: ByteReader, name: string): ByteReader {
  const decoder = new TextDecoder(name, { ignoreBOM: true });
  const encoder = new TextEncoder();
  const buffer = new Uint8Array(1 << 16);
  let isDone = false;
  return chunkReader(() => {
    if (isDone) return undefined;
    const count = reader.read(buffer);
    isDone = count === 0;
    return encoder.encode(decoder.decode(buffer.subarray(0, count), { stream: !isDone }));
  });
}
