import { counted, fewOf, quote } from '../../util/wording.js';
import { systemFacts } from '../crs.js';
import { Cursor, SecondPass } from '../geojson/locate.js';
import type { TextLocation } from '../geojson/locate.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { TOO_LARGE } from '../json/excess.js';
import { Window } from '../json/window.js';
import { MAX_VALUE_BYTES } from '../limits.js';
import { nameAmong } from '../names.js';
import { DecodedFeature } from '../simple-features/decode.js';
import { LazyProperties, PastLimitError, ReadError } from '../source.js';
import type {
  ByteSource,
  FeatureRef,
  LayerFacts,
  LayerSink,
  LayerSource,
  Location,
  Place,
  Properties,
} from '../source.js';
import { isBlank, numberIn } from './cells.js';
import { readGeometry, sridOf } from './geometry-cell.js';
import type { Layout } from './layout.js';
import { hasHighByte, isLegacy, parseRows, readRows, textOf } from './rows.js';
import type { Row } from './rows.js';

const WINDOW_BYTES = 1 << 18;

const BLANK_LOCATIONS = 'Rows with a blank location were taken for features without geometry';
const SHORT_ROWS = 'Rows with fewer cells than the header were taken to lack the last ones';
const LEGACY_TEXT = 'The text is not UTF-8, and was read as Windows-1252, so names may be garbled';

/** The cells of a row, but for its location, as text or null. */
class Cells extends LazyProperties {
  override readonly areFlat = true;

  constructor(
    private readonly layout: Layout,
    private readonly cells: readonly string[],
  ) {
    super();
  }

  read(): Properties {
    const { header, location } = this.layout;
    const entries = header.map((name, i) => [name, textOf(this.cells[i] ?? '').trim() || null] as const);
    return Object.fromEntries(location.indexes.length === 1 ? entries.toSpliced(location.indexes[0], 1) : entries);
  }
}

export class TableSource implements LayerSource {
  readonly noun = 'feature';
  private readonly builder = new GeometryBuilder();
  private readonly secondPass = new SecondPass(() => new Window(this.text, WINDOW_BYTES));
  private srid: number | undefined;

  constructor(
    private readonly text: ByteSource,
    private readonly layout: Layout,
    /** The text of the .prj beside it, if there is one. */
    private readonly prj: string,
  ) {
    this.srid = sridOf(layout.firstCell);
  }

  read(sink: LayerSink): void {
    const { header, bodyStart, delimiter, location, others } = this.layout;
    sink.begin(this.facts());
    let [index, id] = [0, 0];
    const remarks = new Set<string>();
    const failure = readRows(this.text, bodyStart, delimiter, (row, bytes) => {
      const { cells, start, end } = row;
      const isEmpty = cells.every((cell) => cell.trim() === '');
      // GDAL numbers rows from 1, and counts those that have only delimiters.
      if (!isEmpty || cells.length > 1) id++;
      if (isEmpty) return;
      if (end - start > MAX_VALUE_BYTES && this.textLengthOf(cells) > MAX_VALUE_BYTES)
        return sink.failure({ message: `The text in this row ${TOO_LARGE}`, offset: start, featureIndex: index++ });
      if (cells.some(isLegacy)) remarks.add(LEGACY_TEXT);
      const ref: FeatureRef = { layer: sink.layer, index: index++, id, start, end };
      const feature = new DecodedFeature(ref, new Cells(this.layout, cells), this.builder);
      try {
        this.checkShape(row, bytes);
        if (cells.length < header.length) remarks.add(SHORT_ROWS);
        if (location.indexes.slice(0, 2).every((i) => isBlank(cells[i]))) remarks.add(BLANK_LOCATIONS);
        else this.readLocation(cells, feature);
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        if (error instanceof PastLimitError)
          return sink.failure({ message: error.message, offset: start, featureIndex: ref.index });
        feature.problems.push({ message: error.message, pointer: '', losesData: true });
      }
      sink.feature(feature);
    });
    if (failure) sink.failure(failure);
    for (const remark of remarks) sink.remark?.(remark);
    if (others.length > 0) {
      const names = (columns: readonly string[]): string => fewOf(columns.map(quote), 4);
      sink.remark?.(
        `Checked the locations in ${names(location.indexes.map((i) => header[i]))}, and not those in ${names(others)}`,
      );
    }
  }

  locate(places: readonly Place[]): Location[] {
    const { window, counter } = this.secondPass.before(places);
    const cursor = new Cursor(window, counter, []);
    const spanOf = ({ ref, offset = 0 }: Place): { start: number; end?: number } => ref ?? { start: offset };
    const found = new Map<number, TextLocation>();
    const wantsContent = places.some((place) => place.wantsContent);
    for (const { start, end } of places.map(spanOf).sort((a, b) => a.start - b.start)) {
      if (found.has(start)) continue;
      const location: TextLocation = {};
      found.set(start, location);
      cursor.visit({ offset: start, location, isEnd: false });
      if (end === undefined) continue;
      if (window.base + window.end < end) window.slide(end - start);
      const [{ cells }] = parseRows(window.bytes.subarray(window.at, end - window.base), 0, this.layout.delimiter).rows;
      location.name = nameAmong(new Cells(this.layout, cells).read());
      if (wantsContent) location.content = JSON.stringify(cells.map(textOf));
      cursor.visit({ offset: end, location, isEnd: true });
    }
    return places.map((place) => found.get(spanOf(place).start)!);
  }

  private facts(): LayerFacts {
    const { prj, srid } = this;
    const named = srid ? systemFacts(`EPSG:${srid}`, 'the SRID') : systemFacts(prj, 'the .prj');
    return { ...named, units: named.units ?? this.layout.location.units, shellWinding: undefined, hasOnlyText: true };
  }

  /** That of the cells which may have to be decoded. A geometry in ASCII is read as it is. */
  private textLengthOf(cells: readonly string[]): number {
    const { indexes } = this.layout.location;
    const isGeometry = (cell: string, i: number): boolean =>
      indexes.length === 1 && i === indexes[0] && !hasHighByte(cell);
    return cells.reduce((sum, cell, i) => sum + (isGeometry(cell, i) ? 0 : cell.length), 0);
  }

  /** Throws if the row's cells may not be in their columns. */
  private checkShape({ cells, endsLine }: Row, bytes: () => Uint8Array): void {
    const { header, delimiter, location } = this.layout;
    const runsOn = cells.some((cell) => cell.startsWith('"') && cell.includes('\n'));
    if (runsOn && !parseRows(bytes(), 0, delimiter, { isStrict: true }).isWhole)
      throw new ReadError('A quote is not closed where its cell ends, so several lines were taken for one row');
    if (cells.length === header.length) return;
    const counts = `The row has ${counted(cells.length, 'cell')} and the header has ${header.length}`;
    if (cells.slice(header.length).some((cell) => cell.trim() !== ''))
      throw new ReadError(`${counts}: put quotes around a cell that has ${quote(delimiter)} in it`);
    if (cells.length < header.length && !endsLine) throw new ReadError(`${counts}: the file may be cut short`);
    if (location.indexes.slice(0, 2).some((i) => i >= cells.length))
      throw new ReadError(`${counts}, so its location is missing`);
  }

  private readLocation(cells: readonly string[], feature: DecodedFeature): void {
    const { builder, layout } = this;
    const [first, second, third] = layout.location.indexes;
    if (layout.location.indexes.length === 1) {
      const srid = sridOf(cells[first]) ?? this.srid;
      // The rows that were looked at beforehand may all have been blank.
      if (!layout.firstCell) this.srid ??= srid;
      if (srid !== this.srid)
        throw new ReadError(`A geometry with SRID ${srid} was not checked, since the first has ${this.srid ?? 'none'}`);
      return readGeometry(cells[first], feature, builder);
    }
    builder.clear();
    builder.add(this.numberAt(cells, first), this.numberAt(cells, second));
    if (!isBlank(cells[third] ?? '')) builder.setZ(0, this.numberAt(cells, third));
    builder.endPath();
    const { xy, z, pathStarts, partStarts } = builder.finish();
    feature.geometries.push({ type: 'Point', xy, z, m: undefined, pathStarts, partStarts, pointer: '/geometry' });
  }

  private numberAt(cells: readonly string[], column: number): number {
    const { header, delimiter, location } = this.layout;
    // Where commas part the cells, 512,345 metres may have its thousands set apart. Degrees have none.
    const number = numberIn(cells[column], delimiter !== ',' || location.units === 'degrees');
    if (number !== undefined) return number;
    const text = textOf(cells[column]).trim();
    throw new ReadError(`${quote(header[column])} must be a decimal number, not ${text ? quote(text) : 'blank'}`);
  }
}
