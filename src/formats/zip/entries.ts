import { Inflate } from 'fflate';
import { ByteCursor, viewOf } from '../byte-cursor.js';
import { bytesSource, chunkReader, fill, readAll, readHead } from '../bytes.js';
import type { Host } from '../format.js';
import { identify } from '../identify.js';
import { FREE_ZIP_BYTES, MAX_ZIP_RATIO, megabytes } from '../limits.js';
import { ReadError } from '../source.js';
import type { ByteReader, ByteSource } from '../source.js';
import { decodeText } from '../text.js';

export interface ZipEntry extends ByteSource {
  readonly name: string;
}

type Crc32 = Host['crc32'];

interface Header {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const LOCAL_HEADER = 0x04034b50;
/** In a 32-bit field, says that the value is in a ZIP64 record. */
const ELSEWHERE = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;

const damaged = (what: string): ReadError => new ReadError(`The zip archive is damaged or cut short: ${what}`);
const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

/**
 * The files in a zip archive, which are inflated as they are read. fflate's own readers either hold the whole archive
 * or cannot skip to a file, so only its inflater is used.
 */
export function zipEntries(archive: ByteSource, crc32: Crc32): ZipEntry[] {
  const cursor = new ByteCursor(archive);
  const headers: Header[] = [];
  const isEntryAt = (at: number): boolean =>
    viewOf(cursor.slice(at, 4) ?? new Uint8Array(4)).getUint32(0, true) === DIRECTORY_ENTRY;
  let { position, count } = findDirectory(archive, cursor);
  // The count may be too low: it wraps round at 65,536 in some writers.
  for (; count > 0 || isEntryAt(position); count--) {
    const fixed = cursor.slice(position, 46);
    if (!fixed || !isEntryAt(position)) throw damaged('its directory cannot be read');
    const view = viewOf(fixed);
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((at) => view.getUint16(at, true));
    const rest = cursor.slice(position + 46, nameLength + extraLength);
    if (!rest) throw damaged('its directory cannot be read');
    headers.push(readHeader(view, decodeText(rest, 0, nameLength), viewOf(rest.subarray(nameLength))));
    position += 46 + nameLength + extraLength + commentLength;
  }
  return headers.map((header) => entryOf(archive, header, crc32));
}

export function checkExpansion(archive: ByteSource, entries: readonly ZipEntry[]): void {
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  if (total <= Math.max(FREE_ZIP_BYTES, MAX_ZIP_RATIO * archive.size)) return;
  throw new ReadError(
    `The archive would expand to ${megabytes(total)}, past the limit of ${MAX_ZIP_RATIO} times its size: unpack it first`,
  );
}

function findDirectory(archive: ByteSource, cursor: ByteCursor): { position: number; count: number } {
  const start = Math.max(0, archive.size - 0x10100);
  const tail = viewOf(cursor.slice(start, archive.size - start) ?? new Uint8Array(0));
  let at = tail.byteLength - 22;
  while (at >= 0 && tail.getUint32(at, true) !== END_OF_DIRECTORY) at--;
  if (at < 0) {
    const head = readHead(archive, 64);
    if (head[0] === 0x50 && head[1] === 0x4b) throw damaged('it has no directory');
    throw new ReadError(head.length === 0 ? 'The file is empty' : (identify(head) ?? 'This is not a zip archive'));
  }
  const isZip64 = at >= 20 && tail.getUint32(at - 20, true) === ZIP64_LOCATOR;
  const record = isZip64 ? cursor.slice(uint64(tail, at - 12), 56) : undefined;
  if (record) return { position: uint64(viewOf(record), 48), count: uint64(viewOf(record), 32) };
  return { position: tail.getUint32(at + 16, true), count: tail.getUint16(at + 10, true) };
}

function readHeader(view: DataView, name: string, extra: DataView): Header {
  let at = 0;
  while (at + 4 <= extra.byteLength && extra.getUint16(at, true) !== 1) at += 4 + extra.getUint16(at + 2, true);
  at -= 4;
  const [size, packedSize, offset] = [24, 20, 42]
    .map((field) => view.getUint32(field, true))
    .map((value) => (value === ELSEWHERE && at + 16 <= extra.byteLength ? uint64(extra, (at += 8)) : value));
  const isEncrypted = (view.getUint16(8, true) & 1) === 1;
  return {
    name: name.replaceAll('\\', '/'),
    isEncrypted,
    method: view.getUint16(10, true),
    crc: view.getUint32(16, true),
    size,
    packedSize,
    offset,
  };
}

function entryOf(archive: ByteSource, header: Header, crc32: Crc32): ZipEntry {
  let whole: ByteSource | undefined;
  return {
    name: header.name,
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
  if (method !== STORED && method !== DEFLATED)
    throw new ReadError(`${name} is packed by method ${method}, not Deflate: unpack the archive first`);
  const local = new Uint8Array(30);
  if (header.offset < archive.size) fill(archive.open(header.offset), local);
  const view = viewOf(local);
  if (view.getUint32(0, true) !== LOCAL_HEADER) throw damaged(`${name} is not where its directory says`);
  const packed = archive.open(header.offset + 30 + view.getUint16(26, true) + view.getUint16(28, true));

  const inflated: Uint8Array[] = [];
  const inflater = new Inflate((chunk) => inflated.push(chunk));
  let left = header.packedSize;
  let size = 0;
  let crc = 0;
  return chunkReader(() => {
    while (inflated.length === 0 && left > 0) {
      // Small steps, since one can inflate a thousandfold.
      const step = new Uint8Array(Math.min(left, 1 << 14));
      if (fill(packed, step) < step.length) throw damaged(`${name} ends early`);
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
