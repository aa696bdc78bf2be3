// A copy of an archive with some files changed. The others keep their bytes, and so their names, dates and packing.
import { deflateSync } from 'fflate';
import { viewOf } from '../byte-cursor.js';
import { joinedSource } from '../bytes.js';
import type { BytePiece } from '../bytes.js';
import type { ByteSource } from '../source.js';
import {
  END_OF_DIRECTORY,
  findDirectory,
  LOCAL_HEADER,
  partsOfRecord,
  UNICODE_PATH,
  ZIP64_SIZES,
} from './directory.js';
import type { Crc32, Header } from './directory.js';
import { DEFLATED } from './entries.js';

/** A file of the copy: one of the archive, or new content under its name, perhaps with another extension. */
export interface CopiedFile {
  readonly header: Header;
  readonly content?: Uint8Array;
  readonly extension?: string;
}

const UTF8_FLAG = 1 << 11;

export function copyOfArchive(
  archive: ByteSource,
  all: readonly Header[],
  files: readonly CopiedFile[],
  crc32: Crc32,
): ByteSource {
  const { start, commentOffset } = findDirectory(archive);
  const offsets = [...new Set([...all.map(({ offset }) => offset), start])].sort((a, b) => a - b);
  const ends = new Map(offsets.map((offset, i) => [offset, offsets[i + 1] ?? archive.size]));
  const pieces: BytePiece[] = [];
  const records: Uint8Array[] = [];
  let size = 0;
  for (const file of files) {
    const { offset } = file.header;
    const [record, ...body] = file.content
      ? deflatedEntry(file, file.content, crc32)
      : [keptRecord(file.header), { source: archive, start: offset, length: ends.get(offset)! - offset }];
    viewOf(record).setUint32(42, size, true);
    records.push(record);
    pieces.push(...body);
    for (const { length } of body) size += length;
  }
  const directorySize = records.reduce((sum, { length }) => sum + length, 0);
  const isTooLarge = (bytes: number): boolean => bytes >= 2 ** 32 - 1;
  if (isTooLarge(size + directorySize) || files.length >= 0xffff || all.some((header) => isTooLarge(header.size)))
    throw new Error('an archive of over 4 GB or 65,534 files is not copied; unpack it first');
  const comment = { source: archive, start: commentOffset, length: Math.min(0xffff, archive.size - commentOffset) };
  const end = new Uint8Array(22);
  const view = viewOf(end);
  for (const [at, value] of [
    [0, END_OF_DIRECTORY],
    [12, directorySize],
    [16, size],
  ])
    view.setUint32(at, value, true);
  for (const [at, value] of [
    [8, files.length],
    [10, files.length],
    [20, comment.length],
  ])
    view.setUint16(at, value, true);
  return joinedSource([...pieces, ...records, end, comment]);
}

const keptRecord = (header: Header): Uint8Array =>
  recordOf(header, partsOfRecord(header.record)[0], (id) => id !== ZIP64_SIZES);

/** The directory's record of a file, with some of its extra fields. */
function recordOf(
  { record, crc, compressedSize, size }: Header,
  name: Uint8Array,
  keeps: (id: number) => boolean,
): Uint8Array {
  const [, extra, comment] = partsOfRecord(record);
  const kept: number[] = [];
  for (let at = 0, end; at + 4 <= extra.length; at = end) {
    end = at + 4 + viewOf(extra).getUint16(at + 2, true);
    if (keeps(viewOf(extra).getUint16(at, true))) kept.push(...extra.subarray(at, end));
  }
  const bytes = Uint8Array.from([...record.subarray(0, 46), ...name, ...kept, ...comment]);
  [crc, compressedSize, size].forEach((value, i) => viewOf(bytes).setUint32(16 + 4 * i, value, true));
  [name, kept].forEach(({ length }, i) => viewOf(bytes).setUint16(28 + 2 * i, length, true));
  return bytes;
}

function deflatedEntry(
  { header, extension }: CopiedFile,
  content: Uint8Array,
  crc32: Crc32,
): [Uint8Array, ...BytePiece[]] {
  const data = deflateSync(content);
  let [name] = partsOfRecord(header.record);
  if (extension !== undefined)
    name = Uint8Array.from([...name.subarray(0, name.lastIndexOf(0x2e) + 1), ...new TextEncoder().encode(extension)]);
  const sizes = { crc: crc32(content, 0), compressedSize: data.length, size: content.length };
  const record = recordOf({ ...header, ...sizes }, name, (id) => id === UNICODE_PATH && extension === undefined);
  const view = viewOf(record);
  // The version needed, the flags, the method, and the time and date.
  [20, view.getUint16(8, true) & UTF8_FLAG, DEFLATED, ...dosTime(new Date())].forEach((value, i) =>
    view.setUint16(6 + 2 * i, value, true),
  );
  const local = Uint8Array.from([0, 0, 0, 0, ...record.subarray(6, 32), ...name, ...partsOfRecord(record)[1]]);
  viewOf(local).setUint32(0, LOCAL_HEADER, true);
  return [record, local, data];
}

const dosTime = (date: Date): [time: number, date: number] => [
  (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1),
  ((date.getFullYear() - 1980) << 9) | ((date.getMonth() + 1) << 5) | date.getDate(),
];
