// The list of files at the end of a zip archive, as PKWARE's APPNOTE lays it out.
import { ByteCursor, viewOf } from '../byte-cursor.js';
import { readHead } from '../bytes.js';
import { decoderOf } from '../code-pages.js';
import type { Host } from '../host.js';
import { identify } from '../identify.js';
import { ReadError } from '../source.js';
import type { ByteSource } from '../source.js';

export type Crc32 = Host['crc32'];

export interface Header {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly compressedSize: number;
  readonly offset: number;
  /** Its record in the directory. */
  readonly record: Uint8Array;
}

export const LOCAL_HEADER = 0x04034b50;
export const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_END = 0x06064b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** The extra fields that are read. */
export const ZIP64_SIZES = 0x0001;
export const UNICODE_PATH = 0x7075;
/** In a 32-bit field, says that the value is in a ZIP64 record. */
const ELSEWHERE = 0xffffffff;

const utf8 = new TextDecoder('utf-8', { fatal: true });

export const damaged = (what: string): ReadError => new ReadError(`The zip archive is damaged or cut short: ${what}`);
const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function startsWith(cursor: ByteCursor, position: number, signature: number): boolean {
  const at = cursor.load(position, 4);
  return at >= 0 && cursor.view.getUint32(at, true) === signature;
}

export async function readDirectory(archive: ByteSource, crc32: Crc32): Promise<Header[]> {
  const cursor = new ByteCursor(archive);
  const headers: Header[] = [];
  const { start, count, shift } = findDirectory(archive, cursor);
  // The count may be too low: it wraps round at 65,536 in some writers.
  for (let position = start; headers.length < count || startsWith(cursor, position, DIRECTORY_ENTRY);) {
    const fixed = cursor.slice(position, 46);
    if (!fixed || !startsWith(cursor, position, DIRECTORY_ENTRY)) throw damaged('its directory cannot be read');
    const view = viewOf(fixed);
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((at) => view.getUint16(at, true));
    const record = cursor.slice(position, 46 + nameLength + extraLength + commentLength)?.slice();
    if (!record) throw damaged('its directory cannot be read');
    const [plainName, extra] = partsOfRecord(record);
    const name = await decodeName(plainName, extraField(extra, UNICODE_PATH), crc32);
    headers.push({ ...readHeader(viewOf(record), name, viewOf(extraField(extra, ZIP64_SIZES)), shift), record });
    position += record.length;
  }
  return headers;
}

export function partsOfRecord(record: Uint8Array): [name: Uint8Array, extra: Uint8Array, comment: Uint8Array] {
  const [nameLength, extraLength] = [28, 30].map((at) => viewOf(record).getUint16(at, true));
  const [extraAt, commentAt] = [46 + nameLength, 46 + nameLength + extraLength];
  return [record.subarray(46, extraAt), record.subarray(extraAt, commentAt), record.subarray(commentAt)];
}

/** `shift` is how many bytes were put in front of the archive, such as a program that unpacks it. */
export function findDirectory(
  archive: ByteSource,
  cursor = new ByteCursor(archive),
): { start: number; count: number; shift: number; commentOffset: number } {
  const from = Math.max(0, archive.size - 0x10100);
  const tail = viewOf(cursor.slice(from, archive.size - from) ?? new Uint8Array(0));
  let at = tail.byteLength - 22;
  while (at >= 0 && tail.getUint32(at, true) !== END_OF_DIRECTORY) at--;
  if (at < 0) {
    const head = readHead(archive, 64);
    if (head[0] === 0x50 && head[1] === 0x4b) throw damaged('it has no directory');
    throw new ReadError(head.length === 0 ? 'The file is empty' : (identify(head) ?? 'This is not a zip archive'));
  }
  const isZip64 = at >= 20 && tail.getUint32(at - 20, true) === ZIP64_LOCATOR;
  const end64 = isZip64
    ? [uint64(tail, at - 12), from + at - 76].find((place) => startsWith(cursor, place, ZIP64_END))
    : undefined;
  const record = end64 === undefined ? undefined : cursor.slice(end64, 56);
  const [count, size, stated] = record
    ? [32, 40, 48].map((field) => uint64(viewOf(record), field))
    : [tail.getUint16(at + 10, true), tail.getUint32(at + 12, true), tail.getUint32(at + 16, true)];
  const found = (end64 ?? from + at) - size;
  // If what is in front is an archive too, this directory is of one inside it or after it, and would hide its files.
  const isShifted =
    found > stated && startsWith(cursor, found, DIRECTORY_ENTRY) && !startsWith(cursor, 0, LOCAL_HEADER);
  const start = isShifted ? found : stated;
  return { start, count, shift: start - stated, commentOffset: from + at + 22 };
}

/** The content of one of an entry's extra fields; empty if it has none of that kind. */
function extraField(extra: Uint8Array, id: number): Uint8Array {
  const view = viewOf(extra);
  for (let at = 0, length; at + 4 <= extra.length; at += 4 + length) {
    length = view.getUint16(at + 2, true);
    if (view.getUint16(at, true) === id) return extra.subarray(at + 4, at + 4 + length);
  }
  return new Uint8Array(0);
}

/** Many writers use UTF-8 without setting its flag, so only what cannot be UTF-8 is taken for code page 437. */
async function decodeName(plain: Uint8Array, unicode: Uint8Array, crc32: Crc32): Promise<string> {
  // The field is stale if the file was renamed by a program that does not know of it.
  const isCurrent = unicode.length > 5 && unicode[0] === 1 && viewOf(unicode).getUint32(1, true) === crc32(plain, 0);
  try {
    return utf8.decode(isCurrent ? unicode.subarray(5) : plain);
  } catch {
    return (await decoderOf('437'))!(plain);
  }
}

function readHeader(view: DataView, name: string, wide: DataView, shift: number): Omit<Header, 'record'> {
  const values = [24, 20, 42].map((field) => view.getUint32(field, true));
  for (let i = 0, at = 0; i < values.length && at + 8 <= wide.byteLength; i++) {
    if (values[i] !== ELSEWHERE) continue;
    values[i] = uint64(wide, at);
    at += 8;
  }
  const [size, compressedSize, offset] = values;
  return {
    name: name.replaceAll('\\', '/'),
    isEncrypted: (view.getUint16(8, true) & 1) === 1,
    method: view.getUint16(10, true),
    crc: view.getUint32(16, true),
    size,
    compressedSize,
    offset: offset + shift,
  };
}
