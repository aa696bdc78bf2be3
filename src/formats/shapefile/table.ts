import { openDbf } from 'shapefile';
import { ByteCursor, viewOf } from '../byte-cursor.js';
import { readHead } from '../bytes.js';
import { identify } from '../identify.js';
import { ReadError } from '../source.js';
import type { ByteSource, Properties } from '../source.js';
import { decodeLegacy } from '../text.js';
import { encodingOfTable, GUESSED_ENCODINGS, guessEncoding } from './code-page.js';
import type { TableEncoding } from './code-page.js';

const FIELD_BYTES = 32;
const TYPE_AT = 11;
const LENGTH_AT = 16;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
const SPACE = 0x20;

/** A .dbf. Only the flag that marks a row as deleted is read here; the `shapefile` package parses rows on demand. */
export class Table {
  readonly declaredRows: number;
  /** Fewer than declared if the file is cut short. */
  readonly rows: number;
  private readonly cursor: ByteCursor;
  private readonly header: Uint8Array;
  private readonly rowLength: number;
  private readonly dateFields: string[] = [];
  private readonly parsers = new Map<string, RowParser>();
  private readonly encoding: TableEncoding | undefined;

  static async open(dbf: ByteSource, cpg: string): Promise<Table> {
    const table = new Table(dbf, cpg);
    for (const label of table.encoding ? [table.encoding.label] : GUESSED_ENCODINGS)
      table.parsers.set(label, await rowParser(table.header, label));
    return table;
  }

  private constructor(dbf: ByteSource, cpg: string) {
    const fixed = readHead(dbf, 64);
    const damaged = (): ReadError =>
      new ReadError(fixed.length === 0 ? 'It is empty' : (identify(fixed) ?? 'Its header is damaged'));
    if (fixed.length < FIELD_BYTES) throw damaged();
    const view = viewOf(fixed);
    this.cursor = new ByteCursor(dbf);
    this.declaredRows = view.getUint32(4, true);
    this.rowLength = view.getUint16(10, true);
    this.encoding = encodingOfTable(cpg, fixed[29]);
    const header = this.cursor.slice(0, view.getUint16(8, true));
    if (!header || header.length <= FIELD_BYTES || this.rowLength === 0) throw damaged();
    this.header = header;
    this.rows = Math.min(this.declaredRows, Math.floor((dbf.size - header.length) / this.rowLength));

    let at = FIELD_BYTES;
    let width = 1;
    for (; at + FIELD_BYTES < header.length && header[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
      const type = String.fromCharCode(header[at + TYPE_AT]);
      if (type === 'D') this.dateFields.push(fieldName(header.subarray(at, at + TYPE_AT), this.encoding?.label));
      width += header[at + LENGTH_AT];
      // The package throws on a type that it does not know, and makes a blank date 1899-11-30.
      if (!'NFL'.includes(type)) header[at + TYPE_AT] = 'C'.charCodeAt(0);
    }
    header[at] = END_OF_FIELDS;
    if (width > this.rowLength) throw damaged();
  }

  isDeleted(row: number): boolean {
    const at = this.load(row);
    return at >= 0 && this.cursor.bytes[at] === DELETED;
  }

  /** A row's attributes; none for a row past the end. Dates are `YYYY-MM-DD`, blanks null. */
  read(row: number): Properties {
    const at = this.load(row);
    if (at < 0) return {};
    const bytes = this.cursor.bytes
      .subarray(at, at + this.rowLength)
      .map((byte, i) => (i === 0 || byte === 0 ? SPACE : byte));
    const { label = guessEncoding(bytes), recode } = this.encoding ?? {};
    const values = this.parsers.get(label)!(bytes);
    for (const name of this.dateFields) values[name] = isoDate(values[name]);
    return recode ? (JSON.parse(recode(JSON.stringify(values))) as Properties) : values;
  }

  private load(row: number): number {
    return row < this.rows ? this.cursor.load(this.header.length + row * this.rowLength, this.rowLength) : -1;
  }
}

type RowParser = (row: Uint8Array) => Record<string, unknown>;

/**
 * A rule reads attributes on demand and cannot wait, but the package gets each row from a promise. So its private
 * source gives way to one that answers at once, which is why its version is pinned.
 */
async function rowParser(header: Uint8Array, encoding: string): Promise<RowParser> {
  const reader = await openDbf(header, { encoding });
  return (row) => {
    Object.assign(reader, {
      _source: { slice: () => ({ then: (parse: (bytes: Uint8Array) => unknown) => parse(row) }) },
    });
    return (reader.read() as unknown as { value: Record<string, unknown> }).value;
  };
}

function isoDate(value: unknown): string | null {
  const [, year, month, day] = /^(\d{4})(\d\d)(\d\d)$/.exec(String(value)) ?? [];
  return Number(month) > 0 ? `${year}-${month}-${day}` : null;
}

function fieldName(bytes: Uint8Array, encoding = guessEncoding(bytes)): string {
  return decodeLegacy(new TextDecoder(encoding), bytes).split('\0')[0];
}
