// `hyparquet` takes the counts in a page on trust, so a damaged one could use up all memory or never end.
import type { DataReader } from 'hyparquet';
import type { parquetHeader } from 'hyparquet/src/column.js';
import { deltaBinaryUnpack } from 'hyparquet/src/delta.js';
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { MAX_PAGE_BYTES } from '../limits.js';
import { ReadError } from '../source.js';
import { decoding } from './damage.js';

/** Writers pad the last run with some values. */
const MAX_PADDING = 1 << 12;

const varInt = (reader: DataReader): number => decoding(() => readVarInt(reader));

const bitsFor = (value: number): number => 32 - Math.clz32(value);

export type PageHeader = ReturnType<typeof parquetHeader>;

/** Thrift gives each field the type that the bytes say, whatever it ought to be. */
export function checkHeader(header: PageHeader): void {
  const { data_page_header: v1, data_page_header_v2: v2, dictionary_page_header: dictionary } = header;
  const numbers = [header.uncompressed_page_size, header.crc, v1?.num_values, dictionary?.num_values];
  if (v2) numbers.push(v2.num_values, v2.num_nulls, v2.repetition_levels_byte_length, v2.definition_levels_byte_length);
  if (!numbers.every((value) => value === undefined || Number.isInteger(value)))
    throw new ReadError("a page's header is damaged");
}

/** Passes some bytes, and returns where they start. */
function take(reader: DataReader, length: number): number {
  const start = reader.offset;
  if (!(start >= 0 && start + length <= reader.view.byteLength)) throw new ReadError('a page is cut short');
  reader.offset += length;
  return start;
}

/** Reads levels up to `most`, which is not 0. Without `length`, that is in front of them. */
export function readLevels(reader: DataReader, count: number, most: number, length?: number): Uint8Array {
  const size = length ?? reader.view.getUint32(take(reader, 4), true);
  checkRuns({ ...reader }, count, bitsFor(most));
  const levels = new Uint8Array(count);
  decoding(() => readRleBitPackedHybrid(reader, bitsFor(most), levels, size));
  return levels;
}

/** Passes the definition levels, and returns how many values are not null. */
export function countPresent(reader: DataReader, count: number, most: number, length?: number): number {
  if (most === 0) return count;
  const levels = readLevels(reader, count, most, length);
  let present = 0;
  for (let i = 0; i < count; i++) if (levels[i] === most) present++;
  return present;
}

export function checkValues(reader: DataReader, count: number, encoding: string): void {
  if (count === 0) return;
  if (encoding === 'RLE') checkRuns({ ...reader, offset: reader.offset + 4 }, count, 1);
  else if (encoding.endsWith('_DICTIONARY')) {
    const width = reader.view.getUint8(take(reader, 1));
    if (reader.offset < reader.view.byteLength) checkRuns(reader, count, width);
  } else if (encoding.startsWith('DELTA_')) {
    checkDeltas({ ...reader });
    if (encoding === 'DELTA_BYTE_ARRAY') checkPrefixes(reader, count);
  }
}

function checkRuns(reader: DataReader, count: number, width: number): void {
  for (let seen = 0; seen < count;) {
    const header = varInt(reader) >>> 0;
    const length = header >>> 1;
    seen += header & 1 ? 8 * length : length;
    reader.offset += header & 1 ? length * width : Math.ceil(width / 8);
    if (seen > count + MAX_PADDING || width > 32) throw new ReadError('a run of values is longer than its page');
  }
}

function checkDeltas(reader: DataReader): void {
  const [blockSize, miniblocks] = [varInt(reader), varInt(reader)];
  if (miniblocks <= 0 || miniblocks > blockSize || blockSize > MAX_PADDING ** 2)
    throw new ReadError('its blocks of differences have no proper size');
}

/** Each value repeats the start of the one before it. */
function checkPrefixes(reader: DataReader, count: number): void {
  const lengths = new Int32Array(count);
  decoding(() => deltaBinaryUnpack(reader, count, lengths));
  if (lengths.reduce((sum, length) => sum + Math.abs(length), 0) > MAX_PAGE_BYTES)
    throw new ReadError('its values are longer than a page may be');
  checkDeltas(reader);
}
