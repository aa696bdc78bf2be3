// Cuts a table into rows with csv-parse. Its streams cannot be read from in step, so it is given a run of lines at a time.
import { CsvError, parse } from '#csv-parse';
import { readHead } from '../bytes.js';
import { asUtf8 } from '../encoding.js';
import { LINE_FEED, RETURN } from '../json/syntax.js';
import { Window } from '../json/window.js';
import { MAX_COLUMNS, MAX_ROW_BYTES, megabytes, moreThan } from '../limits.js';
import type { ByteSource, Failure } from '../source.js';
import { decodeText, utf8Length } from '../text.js';

export interface Row {
  /** With a character for each byte, since the encoding is not known. `textOf` decodes one. */
  readonly cells: readonly string[];
  /** Its offsets, without the line break. */
  readonly start: number;
  readonly end: number;
  readonly endsLine: boolean;
}

const RUN_BYTES = 1 << 16;

const isLineBreak = (byte: number): boolean => byte === LINE_FEED || byte === RETURN;

/** A table's text as UTF-8 or a legacy encoding, with line feeds for the lone returns that Excel for Mac writes. */
export function tableText(bytes: ByteSource): ByteSource {
  const text = asUtf8(bytes);
  const head = readHead(text, RUN_BYTES);
  const first = head.indexOf(RETURN);
  const isLone = first >= 0 && first + 1 < head.length && head[first + 1] !== LINE_FEED && head[first + 1] !== RETURN;
  if (!isLone || head.subarray(0, first).includes(LINE_FEED)) return text;
  return {
    size: text.size,
    open() {
      const reader = text.open();
      return {
        read(target) {
          const filled = target.subarray(0, reader.read(target));
          for (let at = filled.indexOf(RETURN); at >= 0; at = filled.indexOf(RETURN, at)) filled[at] = LINE_FEED;
          return filled.length;
        },
      };
    },
  };
}

export const hasHighByte = (cell: string): boolean => /[\x80-\xff]/.test(cell);

export function bytesOf(cell: string): Uint8Array {
  const bytes = new Uint8Array(cell.length);
  for (let i = 0; i < cell.length; i++) bytes[i] = cell.charCodeAt(i);
  return bytes;
}

/** Whether a cell is not UTF-8, so that its letters are a guess. */
export function isLegacy(cell: string): boolean {
  if (!hasHighByte(cell)) return false;
  const bytes = bytesOf(cell);
  for (let at = 0, length; at < bytes.length; at += length) {
    length = bytes[at] < 0x80 ? 1 : utf8Length(bytes, at);
    if (length === 0) return true;
  }
  return false;
}

export function textOf(cell: string): string {
  return hasHighByte(cell) ? decodeText(bytesOf(cell), 0, cell.length) : cell;
}

class TooManyCells extends Error {}

function countCell(cell: string, { index }: { index: number }): string {
  if (index >= MAX_COLUMNS) throw new TooManyCells();
  return cell;
}

/** The rows in some bytes that start at offset `base`, up to one whose quote is not closed, if there is one. */
export function parseRows(
  bytes: Uint8Array,
  base: number,
  delimiter: string,
  { isStrict = false, most }: { isStrict?: boolean; most?: number } = {},
): { rows: Row[]; isWhole: boolean } {
  const rows: Row[] = [];
  let start = 0;
  const onRecord = (cells: string[], next: number): null => {
    const endsLine = bytes[next - 1] === LINE_FEED;
    let end = endsLine ? next - 1 : next;
    while (end > start && bytes[end - 1] === RETURN) end--;
    // Empty lines before it were skipped.
    for (let at = start; at < end && isLineBreak(bytes[at]); at++) if (bytes[at] === LINE_FEED) start = at + 1;
    rows.push({ cells, start: base + start, end: base + end, endsLine });
    start = next;
    return null;
  };
  try {
    parse(bytes, {
      // The option to trim would also take brackets off Latin-1.
      delimiter: [`${delimiter} `, delimiter],
      encoding: 'latin1',
      // Python's csv module writes the last on Windows, unless it is told not to.
      record_delimiter: ['\n', '\r\n', '\r\r\n'],
      // Spreadsheets take 12" for what it says.
      relax_quotes: !isStrict,
      relax_column_count: true,
      skip_empty_lines: true,
      to: most,
      // It is slow, and few bytes cannot hold too many cells.
      cast: bytes.length > RUN_BYTES + 1 && countCell,
      on_record: (cells, info) => onRecord(cells, info.bytes),
    });
    return { rows, isWhole: true };
  } catch (error) {
    if (error instanceof CsvError) return { rows, isWhole: false };
    throw error;
  }
}

/** Visits each row from an offset on. Returns why the rest is unreadable, if it is. */
export function readRows(
  text: ByteSource,
  from: number,
  delimiter: string,
  visit: (row: Row, bytes: () => Uint8Array) => void,
): Failure | undefined {
  const window = new Window(text, RUN_BYTES);
  window.skipTo(from);
  for (let wanted = RUN_BYTES; ;) {
    if (!window.isLast && window.end - window.at < wanted) window.slide(wanted);
    const { bytes, base, at, offset } = window;
    const held = bytes.subarray(at, Math.min(window.end, at + wanted));
    const isLast = window.isLast && at + held.length === window.end;
    const run = isLast ? held : held.subarray(0, held.lastIndexOf(LINE_FEED) + 1);
    const fail = (cause: string): Failure => ({
      message: `${cause}. Nothing from here on was checked`,
      offset: window.offset,
    });
    // A long run is for one long row, after which there may be millions of short ones.
    const most = wanted > RUN_BYTES ? 1 : undefined;
    let parsed;
    try {
      parsed = parseRows(run, offset, delimiter, { most });
    } catch (error) {
      if (!(error instanceof TooManyCells)) throw error;
      return fail(`This row has ${moreThan(MAX_COLUMNS, 'cells')}`);
    }
    const { rows } = parsed;
    for (const row of rows) visit(row, () => bytes.subarray(row.start - base, row.end - base));
    const hasStopped = rows.length === most;
    window.at = parsed.isWhole && !hasStopped ? at + run.length : (rows.at(-1)?.end ?? offset) - base;
    while (isLineBreak(bytes[window.at])) window.at++;
    if (isLast && !hasStopped)
      return parsed.isWhole ? undefined : fail('A quote in this row is never closed, or the file is cut short');
    if (window.at === at && wanted >= MAX_ROW_BYTES)
      return fail(`This row is larger than the limit of ${megabytes(MAX_ROW_BYTES)}, or a quote in it is never closed`);
    wanted = window.at > at ? RUN_BYTES : 2 * wanted;
  }
}
