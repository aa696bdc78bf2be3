// A column's pages, one at a time. `hyparquet` decodes them, but would hold a whole row group, which may be the file.
// Its public API cannot do less, so this folder imports its internals, and its version is pinned.
import type { ColumnMetaData, Compressors, DecodedArray, ParquetParsers, SchemaTree } from 'hyparquet';
import { parquetHeader, readPage } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from 'hyparquet/src/schema.js';
import { viewOf } from '../byte-cursor.js';
import type { Host } from '../host.js';
import { excessOf, TOO_LARGE } from '../json/excess.js';
import {
  FREE_PAGE_BYTES,
  MAX_PAGE_BYTES,
  MAX_PAGE_RATIO,
  MAX_PAGE_VALUES,
  MAX_VALUE_BYTES,
  MAX_VALUE_ITEMS,
  megabytes,
  moreThan,
} from '../limits.js';
import { ReadError } from '../source.js';
import type { ByteSource } from '../source.js';
import { decoding } from './damage.js';
import { bytesAt } from './footer.js';
import type { Footer } from './footer.js';
import { checkHeader, checkValues, countPresent, readLevels } from './page-checks.js';
import type { PageHeader } from './page-checks.js';

export interface ParquetFile extends Footer, Pick<Host, 'crc32'> {
  readonly bytes: ByteSource;
  readonly codecs: Compressors;
}

type Decoder = Parameters<typeof readPage>[2];

/** Geometry stays bytes, since the package would take M for Z, and damage for an error of the whole page. */
export const PARSERS: ParquetParsers = {
  ...DEFAULT_PARSERS,
  geometryFromBytes: (bytes) => bytes,
  geographyFromBytes: (bytes) => bytes,
  stringFromBytes(bytes): unknown {
    if (bytes?.length > MAX_VALUE_BYTES) throw new ReadError(`one value ${TOO_LARGE}`);
    return DEFAULT_PARSERS.stringFromBytes(bytes);
  },
  jsonFromBytes(bytes): unknown {
    const excess = bytes && excessOf(bytes);
    if (excess) throw new ReadError(`one value ${excess}`);
    return DEFAULT_PARSERS.jsonFromBytes(bytes);
  },
  dateFromDays: (days) => new Date(days * 864e5).toJSON()?.slice(0, -'T00:00:00.000Z'.length),
};

/** The values of one plain column in one row group. It only goes forwards, and throws if the pages are damaged. */
export class Pages {
  private position: number;
  private readonly end: number;
  private readonly decoder: Decoder;
  private readonly isRepeated: boolean;
  private dictionary: DecodedArray | undefined = undefined;
  private valuesLeft: number;
  /** The values of the rows from `first` on. */
  private rows: DecodedArray = [];
  private first = 0;
  /** In a column of lists: how many values the last row has so far. */
  private rowLength = 0;

  /** `schemaPath` leads from the schema's root to the column. */
  constructor(
    private readonly file: ParquetFile,
    private readonly chunk: ColumnMetaData,
    schemaPath: SchemaTree[],
  ) {
    const { element, path } = schemaPath.at(-1)!;
    const { type, dictionary_page_offset: dictionary, data_page_offset: data } = chunk;
    this.position = Number(dictionary && (dictionary < data || !data) ? dictionary : data);
    this.end = this.position + Number(chunk.total_compressed_size);
    this.valuesLeft = Number(chunk.num_values);
    if (!(this.position >= 0 && this.end <= file.bytes.size)) throw new ReadError('its pages are not within the file');
    this.isRepeated = getMaxRepetitionLevel(schemaPath) > 0;
    const codec = 'UNCOMPRESSED';
    this.decoder = { pathInSchema: path, type, element, schemaPath, codec, parsers: PARSERS, utf8: false };
  }

  valueAt(row: number): unknown {
    // A row of lists may go on in the next page.
    while (row >= this.first + this.rows.length - Number(this.isRepeated && this.valuesLeft > 0)) {
      if (!(this.valuesLeft > 0 && this.position < this.end)) throw new ReadError('it has too few values');
      this.nextPage(row);
    }
    const value: unknown = this.rows[row - this.first];
    if (value === undefined) throw new ReadError('a value is missing from its page');
    return value;
  }

  /** After the row group's last row. */
  checkEnd(rowCount: number): void {
    if (this.valuesLeft > 0 || this.first + this.rows.length > rowCount) throw new ReadError('it has too many values');
  }

  private nextPage(wanted: number): void {
    const header = this.nextHeader();
    const { type, data_page_header: old, data_page_header_v2: current, dictionary_page_header: dictionary } = header;
    const start = this.position;
    this.position += header.compressed_page_size;
    if (type === 'INDEX_PAGE') return;
    const count = (type === 'DICTIONARY_PAGE' ? dictionary : type === 'DATA_PAGE' ? old : current)?.num_values ?? NaN;
    if (!(count >= 0 && (type === 'DICTIONARY_PAGE' || count <= this.valuesLeft)))
      throw new ReadError('a page has a wrong count of values');
    if (count > MAX_PAGE_VALUES) throw new ReadError(`a page has over ${MAX_PAGE_VALUES.toLocaleString('en')} values`);
    if (type === 'DICTIONARY_PAGE') {
      const words = this.decode(header, this.decompress(header, start), undefined);
      this.dictionary = decoding(() => convert(words, this.decoder));
      return;
    }
    if (count === 0) return;
    this.valuesLeft -= count;
    const unfinished = this.isRepeated ? (this.rows as unknown[]).slice(-1) : [];
    this.first += this.rows.length - unfinished.length;
    this.rows = [];
    if (!this.isRepeated && wanted >= this.first + count) return void (this.first += count);
    const page = this.decompress(header, start);
    this.check(header, page);
    this.rows = this.decode(header, page, unfinished);
    if (!this.isRepeated && this.rows.length !== count) throw new ReadError('a page has a wrong count of values');
  }

  /** A header does not give its length, and may hold whole values as statistics. */
  private nextHeader(): PageHeader {
    const left = this.end - this.position;
    for (let length = 256; ; length *= 16) {
      const reader = { view: viewOf(bytesAt(this.file.bytes, this.position, Math.min(length, left))), offset: 0 };
      let header: PageHeader;
      try {
        header = decoding(() => parquetHeader(reader));
      } catch (error) {
        if (length >= Math.min(left, FREE_PAGE_BYTES)) throw error;
        continue;
      }
      this.position += reader.offset;
      checkHeader(header);
      const size = header.compressed_page_size;
      if (!Number.isInteger(size) || size < 0 || this.position + size > this.file.bytes.size)
        throw new ReadError('a page is not within the file');
      return header;
    }
  }

  private decompress(header: PageHeader, start: number): Uint8Array {
    const { compressed_page_size: storedSize, uncompressed_page_size: size, crc, data_page_header_v2: v2 } = header;
    const limit = Math.min(MAX_PAGE_BYTES, Math.max(FREE_PAGE_BYTES, MAX_PAGE_RATIO * storedSize));
    if (!(Math.max(size, storedSize) <= limit)) throw new ReadError(`a page is over its limit of ${megabytes(limit)}`);
    const { bytes, codecs, crc32 } = this.file;
    const stored = bytesAt(bytes, start, storedSize);
    if (crc !== undefined && crc32(stored, 0) !== crc >>> 0) throw new ReadError('a page fails its checksum');
    if (!v2) return decoding(() => decompressPage(stored, size, this.chunk.codec, codecs));
    // In the second version the levels are never compressed.
    const levels = v2.repetition_levels_byte_length + v2.definition_levels_byte_length;
    if (!(levels >= 0 && levels <= Math.min(size, storedSize))) throw new ReadError('the levels do not fit their page');
    if (v2.is_compressed === false || levels === size) return stored;
    const page = new Uint8Array(size);
    page.set(stored.subarray(0, levels));
    page.set(
      decoding(() => decompressPage(stored.subarray(levels), size - levels, this.chunk.codec, codecs)),
      levels,
    );
    return page;
  }

  private check({ type, data_page_header: v1, data_page_header_v2 }: PageHeader, page: Uint8Array): void {
    const v2 = type === 'DATA_PAGE' ? undefined : data_page_header_v2;
    const { num_values: count, encoding } = v2 ?? v1!;
    if (typeof encoding !== 'string') throw new ReadError('a page has an unknown encoding');
    if (encoding.endsWith('_DICTIONARY') && !this.dictionary) throw new ReadError('its dictionary is missing');
    const { schemaPath } = this.decoder;
    const reader = { view: viewOf(page), offset: 0 };
    if (this.isRepeated)
      this.checkRows(readLevels(reader, count, getMaxRepetitionLevel(schemaPath), v2?.repetition_levels_byte_length));
    if (v2) reader.offset = v2.repetition_levels_byte_length;
    const present = countPresent(reader, count, getMaxDefinitionLevel(schemaPath), v2?.definition_levels_byte_length);
    if (v2 && present !== count - v2.num_nulls) throw new ReadError('a page has a wrong count of nulls');
    checkValues(reader, present, encoding);
  }

  /** A row starts at each level of 0, and may run on through any number of pages. */
  private checkRows(repetitionLevels: Uint8Array): void {
    for (const level of repetitionLevels) {
      this.rowLength = level === 0 ? 1 : this.rowLength + 1;
      if (this.rowLength > MAX_VALUE_ITEMS) throw new ReadError(`one row has ${moreThan(MAX_VALUE_ITEMS, 'items')}`);
    }
  }

  private decode(header: PageHeader, page: Uint8Array, unfinished: unknown[] | undefined): DecodedArray {
    const plain = { ...header, compressed_page_size: page.length, uncompressed_page_size: page.length };
    const reader = { view: viewOf(page), offset: 0 };
    return decoding(() => readPage(reader, plain, this.decoder, this.dictionary, unfinished, 0)).data ?? [];
  }
}
