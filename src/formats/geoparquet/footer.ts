import type { ColumnMetaData, SchemaTree } from 'hyparquet';
import { parquetMetadata, parquetSchema } from 'hyparquet/src/metadata.js';
import { viewOf } from '../byte-cursor.js';
import { fill, readHead } from '../bytes.js';
import { notOfFormat } from '../identify.js';
import { MAX_FOOTER_BYTES, megabytes } from '../limits.js';
import { ReadError } from '../source.js';
import type { ByteSource } from '../source.js';
import { decoding } from './damage.js';

export interface RowGroup {
  readonly firstRow: number;
  readonly rowCount: number;
  /** Where each column's pages are, by `keyOf` its path. */
  readonly chunks: ReadonlyMap<string, ColumnMetaData>;
}

export interface Footer {
  readonly columns: readonly SchemaTree[];
  readonly groups: readonly RowGroup[];
  readonly notes: ReadonlyMap<string, string | undefined>;
}

export const keyOf = (path: readonly string[]): string => path.join('.');

/** Some bytes that are known to be there. */
export function bytesAt(source: ByteSource, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  return bytes.subarray(0, fill(source.open(position), bytes));
}

const TRAILER_BYTES = 8;
const magicOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 4));

export function readFooter(bytes: ByteSource): Footer {
  const head = readHead(bytes, 64);
  if (magicOf(head) === 'PARE') throw new ReadError('This Parquet file is encrypted');
  if (magicOf(head) !== 'PAR1') throw notOfFormat(head, 'Parquet');
  const trailer = bytesAt(bytes, Math.max(0, bytes.size - TRAILER_BYTES), TRAILER_BYTES);
  if (magicOf(trailer.subarray(4)) !== 'PAR1') throw new ReadError('The file is cut short: its footer is missing');
  const length = viewOf(trailer).getUint32(0, true) + TRAILER_BYTES;
  if (length > bytes.size) throw new ReadError('The footer is damaged: it is longer than the file');
  if (length > MAX_FOOTER_BYTES) throw new ReadError(`The footer is over the limit of ${megabytes(MAX_FOOTER_BYTES)}`);
  const footer = bytesAt(bytes, bytes.size - length, length);
  try {
    return parseFooter(footer);
  } catch (error) {
    throw error instanceof ReadError ? new ReadError(`The footer is damaged: ${error.message}`) : error;
  }
}

const isNumeric = (value: unknown): boolean => ['bigint', 'number', 'undefined'].includes(typeof value);

/** Thrift gives each field the type that the bytes say, whatever it ought to be. */
const isSound = (chunk: ColumnMetaData): boolean =>
  Array.isArray(chunk.path_in_schema) &&
  [chunk.num_values, chunk.total_compressed_size, chunk.data_page_offset, chunk.dictionary_page_offset].every(
    isNumeric,
  );

function parseFooter(bytes: Uint8Array): Footer {
  const metadata = decoding(() => parquetMetadata(bytes, { geoparquet: false }));
  const { schema, row_groups: rowGroups, key_value_metadata: pairs = [] } = metadata;
  if (![schema, rowGroups, pairs].every(Array.isArray) || !rowGroups.every(({ columns }) => Array.isArray(columns)))
    throw new ReadError('something else stands in the place of a list');
  if (schema.slice(1).some(({ name }) => typeof name !== 'string')) throw new ReadError('a column has no name');
  let total = 0;
  const groups = rowGroups.map(({ num_rows, columns }) => {
    const rowCount = Number(num_rows);
    if (!(rowCount >= 0)) throw new ReadError('a row group has no count of rows');
    const inFile = columns.flatMap(({ meta_data, file_path }) => (meta_data && !file_path ? [meta_data] : []));
    if (!inFile.every(isSound)) throw new ReadError('a column has no path or place');
    const chunks = new Map(inFile.map((chunk) => [keyOf(chunk.path_in_schema), chunk]));
    const firstRow = total;
    total += rowCount;
    return { firstRow, rowCount, chunks };
  });
  if (total < Number(metadata.num_rows)) throw new ReadError(`it places ${total} of its ${metadata.num_rows} rows`);
  const notes = new Map(pairs.map(({ key, value }) => [key, value]));
  return { columns: decoding(() => parquetSchema(metadata)).children, groups, notes };
}
