import { openDbf } from 'shapefile';
import { ByteCursor, viewOf } from '../byte-cursor.js';
import { readHead } from '../bytes.js';
import type { Decode } from '../code-pages.js';
import { identify } from '../identify.js';
import { withAllDigits } from '../json/long-integers.js';
import { ReadError } from '../source.js';
import type { ByteSource, Properties } from '../source.js';
import { encodingOfTable } from './code-page.js';

const FIELD_BYTES = 32;
const DRIVER_AT = 29;
const TYPE_AT = 11;
const LENGTH_AT = 16;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;
const SPACE = 0x20;
/** A double holds every integer of this many digits. */
const EXACT_DIGITS = 15;

/** A .dbf. Only the flag that marks a row as deleted is read here; the `shapefile` package parses rows on demand. */
export class Table {
  readonly declaredRows: number;
  /** Fewer than declared if the file is cut short. */
  readonly rows: number;
  /** What the user should know of how its text is decoded. */
  remark: string | undefined;
  private readonly cursor: ByteCursor;
  private readonly header: Uint8Array;
  private readonly rowLength: number;
  /** For each field: what makes a value of its text, where the package would get it wrong. */
  private readonly converters: (Converter | undefined)[] = [];
  private parse!: RowParser;

  static async open(dbf: ByteSource, cpg: string): Promise<Table> {
    const table = new Table(dbf);
    const { decode, remark } = await encodingOfTable(cpg, table.header[DRIVER_AT]);
    table.parse = await rowParser(table.header, decode, table.converters);
    table.remark = remark;
    return table;
  }

  private constructor(dbf: ByteSource) {
    const fixed = readHead(dbf, 64);
    const damaged = (): ReadError =>
      new ReadError(fixed.length === 0 ? 'It is empty' : (identify(fixed) ?? 'Its header is damaged'));
    if (fixed.length < FIELD_BYTES) throw damaged();
    const view = viewOf(fixed);
    this.cursor = new ByteCursor(dbf);
    this.declaredRows = view.getUint32(4, true);
    this.rowLength = view.getUint16(10, true);
    const header = this.cursor.slice(0, view.getUint16(8, true));
    if (!header || header.length <= FIELD_BYTES || this.rowLength === 0) throw damaged();
    this.header = header;
    this.rows = Math.min(this.declaredRows, Math.floor((dbf.size - header.length) / this.rowLength));

    let at = FIELD_BYTES;
    let width = 1;
    for (; at + FIELD_BYTES < header.length && header[at] !== END_OF_FIELDS; at += FIELD_BYTES) {
      const type = String.fromCharCode(header[at + TYPE_AT]);
      const isLong = 'NF'.includes(type) && header[at + LENGTH_AT] > EXACT_DIGITS;
      this.converters.push(type === 'D' ? isoDate : isLong ? longNumber : undefined);
      width += header[at + LENGTH_AT];
      // The package throws on a type that it does not know, makes a blank date 1899-11-30, and rounds long integers.
      if (isLong || !'NFL'.includes(type)) header[at + TYPE_AT] = 'C'.charCodeAt(0);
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
    const bytes = this.cursor.bytes.subarray(at, at + this.rowLength);
    return this.parse(bytes.map((byte, i) => (i === 0 || byte === 0 ? SPACE : byte)));
  }

  private load(row: number): number {
    return row < this.rows ? this.cursor.load(this.header.length + row * this.rowLength, this.rowLength) : -1;
  }
}

type RowParser = (row: Uint8Array) => Properties;
type Converter = (text: unknown) => string | number | null;

/**
 * A rule reads attributes on demand and cannot wait, but the package gets each row from a promise, and it lacks many
 * code pages. So its private source and decoder give way to ours, which is why its version is pinned.
 */
async function rowParser(
  header: Uint8Array,
  decode: Decode,
  converters: readonly (Converter | undefined)[],
): Promise<RowParser> {
  const reader = await openDbf(header);
  const { _fields: fields } = reader as unknown as { _fields: { name: string }[] };
  fields.forEach((field, i) => {
    const name = header.subarray(FIELD_BYTES * (i + 1)).subarray(0, TYPE_AT);
    field.name = decode(name.includes(0) ? name.subarray(0, name.indexOf(0)) : name);
  });
  // Of two fields with one name, the last has the value.
  const byName = new Map(fields.map(({ name }, i) => [name, converters[i]]));
  return (row) => {
    Object.assign(reader, {
      _decode: decode,
      _source: { slice: () => ({ then: (parse: (bytes: Uint8Array) => unknown) => parse(row) }) },
    });
    const { value } = reader.read() as unknown as { value: Record<string, unknown> };
    for (const [name, convert] of byName) if (convert) value[name] = convert(value[name]);
    return value;
  };
}

function isoDate(text: unknown): string | null {
  const [, year, month, day] = /^(\d{4})(\d\d)(\d\d)$/.exec(String(text)) ?? [];
  return Number(month) > 0 ? `${year}-${month}-${day}` : null;
}

function longNumber(text: unknown): string | number | null {
  const value = typeof text === 'string' ? withAllDigits(text) : null;
  return Number.isNaN(value) ? null : value;
}
