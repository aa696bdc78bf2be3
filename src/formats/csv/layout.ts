// Works out a table's delimiter, header and locations from its first rows.
import { readHead } from '../bytes.js';
import { QUOTE } from '../json/syntax.js';
import type { ByteSource } from '../source.js';
import { geometryKind, isBlank } from './cells.js';
import { findLocations } from './columns.js';
import type { LocationColumns } from './columns.js';
import { parseRows, textOf } from './rows.js';
import type { Row } from './rows.js';

export interface Layout {
  readonly delimiter: string;
  /** The names of the columns. */
  readonly header: readonly string[];
  /** The offset of what follows the header. */
  readonly bodyStart: number;
  readonly location: LocationColumns;
  /** The names of the columns of other locations. */
  readonly others: readonly string[];
  /** The start of the first location that is not blank. */
  readonly firstCell: string;
}

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_BYTES = 1 << 16;
/** The rows that may come before the header, and those after it that are looked at. */
const [MAX_TITLE_ROWS, SAMPLE_ROWS] = [50, 100];

/** Undefined if the table has no locations. */
export function findLayout(text: ByteSource): Layout | undefined {
  const head = readHead(text, SAMPLE_BYTES);
  const fits = DELIMITERS.filter((delimiter) => delimiter === ';' || head.includes(delimiter.charCodeAt(0))).flatMap(
    (delimiter) => fitsOf(sampleOf(head, delimiter), delimiter),
  );
  return fits.sort((a, b) => b.score - a.score || b.header.length - a.header.length)[0];
}

function sampleOf(head: Uint8Array, delimiter: string): Row[] {
  const options = { most: MAX_TITLE_ROWS + SAMPLE_ROWS };
  const parsed = parseRows(head, 0, delimiter, options);
  // The first geometry alone may be longer than the head.
  const { rows } = parsed.isWhole ? parsed : parseRows(Uint8Array.from([...head, QUOTE]), 0, delimiter, options);
  return rows.filter(({ cells }) => filled(cells) > 0);
}

const filled = (cells: readonly string[]): number => cells.filter((cell) => cell.trim() !== '').length;
const holdsGeometry = ({ cells }: Row): boolean => cells.some((cell) => geometryKind(cell) !== undefined);

/** The ways to read the rows under one delimiter, each with how well the rows bear it out. */
function fitsOf(rows: readonly Row[], delimiter: string): (Layout & { score: number })[] {
  const bare = rows.length > 0 && holdsGeometry(rows[0]) ? [{ cells: rows[0].cells.map(() => ''), end: 0 }] : [];
  const all = [...bare, ...rows];
  const firstData = rows.findIndex(holdsGeometry);
  let titleCells = -1;
  const headers = all.slice(0, firstData < 0 ? MAX_TITLE_ROWS : Math.min(MAX_TITLE_ROWS, firstData + bare.length));
  return headers.flatMap(({ cells, end }, at) => {
    const header = cells.map((cell) => textOf(cell).trim());
    const below = all.slice(at + 1, at + 1 + SAMPLE_ROWS);
    const sample = below.map((row) => row.cells);
    // A row with no more in it than one above is data, unless it names a location.
    const isWidest = filled(cells) > titleCells;
    titleCells = Math.max(titleCells, filled(cells));
    const [location, ...others] = findLocations(header, sample, !isWidest);
    if (!location) return [];
    // The head may end inside the last row.
    const isEven = (row: Pick<Row, 'cells' | 'end'>): boolean =>
      row.end < SAMPLE_BYTES ? row.cells.length === header.length : row.cells.length <= header.length;
    const even = below.filter(isEven).length;
    // Under a wrong delimiter, all the names are one.
    const isSplit = filled(cells) > 1;
    return {
      delimiter,
      header: header.map((name, i) => name || `field_${i + 1}`),
      bodyStart: end,
      location,
      others: others
        .filter(({ isClear, indexes }) => isClear && indexes.length <= location.indexes.length)
        .flatMap(({ indexes }) => indexes.map((i) => header[i])),
      firstCell: sample.map((row) => row[location.indexes[0]] ?? '').find((cell) => !isBlank(cell)) ?? '',
      score: +location.isClear + +location.isNamed + +isSplit + location.soundness + (even + 1) / (below.length + 1),
    };
  });
}
