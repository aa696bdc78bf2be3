// A column's pages, one at a time. `hyparquet` decodes them, but would hold a whole row group, which may be the file.
import type { ColumnMetaData, Compressors, DecodedArray, ParquetParsers, SchemaTree } from 'hyparquet';
import { parquetHeader, readPage } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { getMaxDefinitionLevel, getMaxRepetitionLevel } from 'hyparquet/src/schema.js';
import { viewOf } from '../byte-cursor.js';
import type { Host } from '../host.js';
import { FREE_PAGE_BYTES, MAX_PAGE_BYTES, MAX_PAGE_RATIO, MAX_PAGE_VALUES, megabytes } from '../limits.js';
import type { ByteSource } from '../source.js';
import { bytesAt } from './footer.js';
import type { Footer } from './footer.js';
import { checkLevels, checkValues } from './page-checks.js';

export interface ParquetFile extends Footer, Pick<Host, 'crc32'> {
  readonly bytes: ByteSource;
  readonly codecs: Compressors;
}

type PageHeader = ReturnType<typeof parquetHeader>;
type Decoder = Parameters<typeof readPage>[2];

/** Geometry stays bytes, since the package would take M for Z, and damage for an error of the whole page. */
export const PARSERS: ParquetParsers = {
  ...DEFAULT_PARSERS,
  geometryFromBytes: (bytes) => bytes,
  geographyFromBytes: (bytes) => bytes,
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
    if (!(this.position >= 0 && this.end <= file.bytes.size)) throw new Error('its pages are not within the file');
    this.isRepeated = getMaxRepetitionLevel(schemaPath) > 0;
    const codec = 'UNCOMPRESSED';
    this.decoder = { pathInSchema: path, type, element, schemaPath, codec, parsers: PARSERS, utf8: false };
  }

  valueAt(row: number): unknown {
    // A row of lists may go on in the next page.
    while (row >= this.first + this.rows.length - Number(this.isRepeated && this.valuesLeft > 0)) {
      if (!(this.valuesLeft > 0 && this.position < this.end)) throw new Error('it has too few values');
      this.nextPage(row);
    }
    const value: unknown = this.rows[row - this.first];
    if (value === undefined) throw new Error('a value is missing from its page');
    return value;
  }

  /** After the row group's last row. */
  checkEnd(rowCount: number): void {
    if (this.valuesLeft > 0 || this.first + this.rows.length > rowCount) throw new Error('it has too many values');
  }

  private nextPage(wanted: number): void {
    const header = this.nextHeader();
    const { type, data_page_header: old, data_page_header_v2: current, dictionary_page_header: words } = header;
    const start = this.position;
    this.position += header.compressed_page_size;
    if (type === 'INDEX_PAGE') return;
    const count = (type === 'DICTIONARY_PAGE' ? words : type === 'DATA_PAGE' ? old : current)?.num_values ?? NaN;
    if (!(count >= 0 && (type === 'DICTIONARY_PAGE' || count <= this.valuesLeft)))
      throw new Error('a page has a wrong count of values');
    if (count > MAX_PAGE_VALUES) throw new Error(`a page has over ${MAX_PAGE_VALUES.toLocaleString('en')} values`);
    if (type === 'DICTIONARY_PAGE') {
      this.dictionary = convert(this.decode(header, this.unpack(header, start), undefined), this.decoder);
      return;
    }
    if (count === 0) return;
    this.valuesLeft -= count;
    const unfinished = this.isRepeated ? (this.rows as unknown[]).slice(-1) : [];
    this.first += this.rows.length - unfinished.length;
    this.rows = [];
    if (!this.isRepeated && wanted >= this.first + count) return void (this.first += count);
    const page = this.unpack(header, start);
    this.check(header, page);
    this.rows = this.decode(header, page, unfinished);
    if (!this.isRepeated && this.rows.length !== count) throw new Error('a page has a wrong count of values');
  }

  /** A header does not give its length, and may hold whole values as statistics. */
  private nextHeader(): PageHeader {
    const left = this.end - this.position;
    for (let length = 256; ; length *= 16) {
      const reader = { view: viewOf(bytesAt(this.file.bytes, this.position, Math.min(length, left))), offset: 0 };
      let header: PageHeader;
      try {
        header = parquetHeader(reader);
      } catch (error) {
        if (length >= Math.min(left, FREE_PAGE_BYTES)) throw error;
        continue;
      }
      this.position += reader.offset;
      const size = header.compressed_page_size;
      if (!Number.isInteger(size) || size < 0 || this.position + size > this.file.bytes.size)
        throw new Error('a page is not within the file');
      return header;
    }
  }

  private unpack(header: PageHeader, start: number): Uint8Array {
    const { compressed_page_size: packedSize, uncompressed_page_size: size, crc, data_page_header_v2: v2 } = header;
    const limit = Math.min(MAX_PAGE_BYTES, Math.max(FREE_PAGE_BYTES, MAX_PAGE_RATIO * packedSize));
    if (!(Math.max(size, packedSize) <= limit)) throw new Error(`a page is over its limit of ${megabytes(limit)}`);
    const { bytes, codecs, crc32 } = this.file;
    const packed = bytesAt(bytes, start, packedSize);
    if (crc !== undefined && crc32(packed, 0) !== crc >>> 0) throw new Error('a page fails its checksum');
    if (!v2) return decompressPage(packed, size, this.chunk.codec, codecs);
    // In the second version the levels are never compressed.
    const levels = v2.repetition_levels_byte_length + v2.definition_levels_byte_length;
    if (!(levels >= 0 && levels <= Math.min(size, packedSize))) throw new Error('the levels do not fit their page');
    if (v2.is_compressed === false || levels === size) return packed;
    const page = new Uint8Array(size);
    page.set(packed.subarray(0, levels));
    page.set(decompressPage(packed.subarray(levels), size - levels, this.chunk.codec, codecs), levels);
    return page;
  }

  private check({ type, data_page_header: v1, data_page_header_v2 }: PageHeader, page: Uint8Array): void {
    const v2 = type === 'DATA_PAGE' ? undefined : data_page_header_v2;
    const { num_values: count, encoding } = v2 ?? v1!;
    if (encoding.endsWith('_DICTIONARY') && !this.dictionary) throw new Error('its dictionary is missing');
    const { schemaPath } = this.decoder;
    const reader = { view: viewOf(page), offset: 0 };
    checkLevels(reader, count, getMaxRepetitionLevel(schemaPath), v2?.repetition_levels_byte_length);
    if (v2) reader.offset = v2.repetition_levels_byte_length;
    const present = checkLevels(reader, count, getMaxDefinitionLevel(schemaPath), v2?.definition_levels_byte_length);
    if (v2 && present !== count - v2.num_nulls) throw new Error('a page has a wrong count of nulls');
    checkValues(reader, present, encoding);
  }

  private decode(header: PageHeader, page: Uint8Array, unfinished: unknown[] | undefined): DecodedArray {
    const plain = { ...header, compressed_page_size: page.length, uncompressed_page_size: page.length };
    return readPage({ view: viewOf(page), offset: 0 }, plain, this.decoder, this.dictionary, unfinished, 0).data ?? [];
  }
}
