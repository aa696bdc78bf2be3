import { Inflate } from 'fflate';
import { viewOf } from '../byte-cursor.js';
import { bytesSource, chunkReader, fill, readAll } from '../bytes.js';
import { MAX_ZIP_RATIO, maxExpansion, megabytes } from '../limits.js';
import { ReadError } from '../source.js';
import type { ByteReader, ByteSource } from '../source.js';
import { damaged, LOCAL_HEADER, readDirectory } from './directory.js';
import type { Crc32, Header } from './directory.js';

export interface ZipEntry extends ByteSource {
  readonly name: string;
  readonly header: Header;
}

const STORED = 0;
export const DEFLATED = 8;
const OTHER_METHODS: Record<number, string | undefined> = {
  1: 'Shrink',
  6: 'Implode',
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  93: 'Zstandard',
  95: 'XZ',
  98: 'PPMd',
};

/**
 * The files in a zip archive, which are inflated as they are read. fflate's own readers either hold the whole archive
 * or cannot skip to a file, so only its inflater is used.
 */
export async function zipEntries(archive: ByteSource, crc32: Crc32): Promise<ZipEntry[]> {
  return (await readDirectory(archive, crc32)).map((header) => entryOf(archive, header, crc32));
}

export function checkExpansion(archive: ByteSource, entries: readonly ZipEntry[]): void {
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  if (total <= maxExpansion(archive.size)) return;
  throw new ReadError(
    `The archive would expand to ${megabytes(total)}, past the limit of ${MAX_ZIP_RATIO} times its size: unpack it first`,
  );
}

function entryOf(archive: ByteSource, header: Header, crc32: Crc32): ZipEntry {
  let whole: ByteSource | undefined;
  return {
    name: header.name,
    header,
    size: header.size,
    isSequential: true,
    open(position = 0) {
      // Deflate cannot seek, so a reader that has to gets the file in memory.
      if (position > 0) whole ??= bytesSource(readAll(openEntry(archive, header, crc32)));
      return whole?.open(position) ?? openEntry(archive, header, crc32);
    },
  };
}

function openEntry(archive: ByteSource, header: Header, crc32: Crc32): ByteReader {
  const { name, method } = header;
  if (header.isEncrypted) throw new ReadError(`${name} is encrypted: unpack the archive first`);
  if (method !== STORED && method !== DEFLATED) {
    const methodName = OTHER_METHODS[method] ?? `method ${method}`;
    throw new ReadError(`${name} is packed by ${methodName}, and only Deflate is read: unpack the archive first`);
  }
  const local = new Uint8Array(30);
  if (header.offset < archive.size) fill(archive.open(header.offset), local);
  const view = viewOf(local);
  if (view.getUint32(0, true) !== LOCAL_HEADER) throw damaged(`${name} is not where its directory says`);
  const compressed = archive.open(header.offset + 30 + view.getUint16(26, true) + view.getUint16(28, true));

  const inflated: Uint8Array[] = [];
  const inflater = new Inflate((chunk) => inflated.push(chunk));
  let left = header.compressedSize;
  let size = 0;
  let crc = 0;
  return chunkReader(() => {
    while (inflated.length === 0 && left > 0) {
      // Small steps, since one can inflate a thousandfold.
      const step = new Uint8Array(Math.min(left, 1 << 14));
      if (fill(compressed, step) < step.length) throw damaged(`${name} ends early`);
      left -= step.length;
      try {
        if (method === STORED) inflated.push(step);
        else inflater.push(step, left === 0);
      } catch {
        throw damaged(`${name} cannot be inflated`);
      }
    }
    const chunk = inflated.shift();
    if (chunk?.length) [size, crc] = [size + chunk.length, crc32(chunk, crc)];
    if (size > header.size || (!chunk && size < header.size))
      throw damaged(`${name} is not the size that its directory says`);
    if (size === header.size && crc !== header.crc) throw damaged(`${name} fails its checksum`);
    return chunk;
  });
}
