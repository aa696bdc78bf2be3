import { groupBy } from '../../util/collections.js';
import { ByteCursor, viewOf } from '../byte-cursor.js';
import { readHead } from '../bytes.js';
import { identify } from '../identify.js';
import { decodeLegacy } from '../json/text.js';
import { ReadError } from '../source.js';
import type { ByteSource, Properties } from '../source.js';
import { encodingOfTable, guessEncoding } from './code-page.js';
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
  private rowCursor: ByteCursor | undefined;
  private readonly encoding: TableEncoding | undefined;

  constructor(
    private readonly dbf: ByteSource,
    cpg: string,
  ) {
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
    const at = row < this.rows ? this.cursor.load(this.header.length + row * this.rowLength, 1) : -1;
    return at >= 0 && this.cursor.bytes[at] === DELETED;
  }

  /** The attributes of some rows, in rising order; none for a row past the end. Dates are `YYYY-MM-DD`, blanks null. */
  async read(rows: readonly number[]): Promise<Map<number, Properties>> {
    const { header, rowLength } = this;
    const cursor = (this.rowCursor ??= new ByteCursor(this.dbf));
    const raw = rows.flatMap((row) => {
      const bytes = row < this.rows ? cursor.slice(header.length + row * rowLength, rowLength) : undefined;
      for (let i = 0; bytes && i < bytes.length; i++) if (i === 0 || bytes[i] === 0) bytes[i] = SPACE;
      return bytes ? [{ row, bytes }] : [];
    });

    const { openDbf } = await (library ??= import('shapefile'));
    const parsed = new Map<number, Properties>();
    for (const [encoding, group] of groupBy(raw, ({ bytes }) => this.encoding?.label ?? guessEncoding(bytes))) {
      const table = new Uint8Array(header.length + group.length * rowLength);
      table.set(header);
      group.forEach(({ bytes }, i) => table.set(bytes, header.length + i * rowLength));
      const source = await openDbf(table, { encoding });
      for (const { row } of group) {
        const values = (await source.read()).value!;
        for (const name of this.dateFields) values[name] = isoDate(values[name]);
        parsed.set(
          row,
          this.encoding?.recode ? (JSON.parse(this.encoding.recode(JSON.stringify(values))) as Properties) : values,
        );
      }
    }
    return parsed;
  }
}

let library: Promise<typeof import('shapefile')> | undefined;

function isoDate(value: unknown): string | null {
  const [, year, month, day] = /^(\d{4})(\d\d)(\d\d)$/.exec(String(value)) ?? [];
  return Number(month) > 0 ? `${year}-${month}-${day}` : null;
}

function fieldName(bytes: Uint8Array, encoding = guessEncoding(bytes)): string {
  return decodeLegacy(new TextDecoder(encoding), bytes).split('\0')[0];
}
