import { excessOf } from '../json/excess.js';
import { MAX_COLUMNS, MAX_NESTING, moreThan } from '../limits.js';
import { fromBigInt } from '../simple-features/feed.js';
import { LazyProperties, ReadError } from '../source.js';
import type { Properties } from '../source.js';
import type { Table, Vector } from './table.js';

export interface Column {
  readonly name: string;
  readonly type: number;
}

const [COLUMN_NAME, COLUMN_TYPE] = [0, 1];
const [FEATURE_PROPERTIES, FEATURE_COLUMNS] = [1, 2];

/** The types of column by their numbers, as far as they have a fixed size. Then come text, JSON, dates and bytes. */
const FIXED: readonly (readonly [size: number, read: (view: DataView, at: number) => unknown])[] = [
  [1, (view, at) => view.getInt8(at)],
  [1, (view, at) => view.getUint8(at)],
  [1, (view, at) => view.getUint8(at) !== 0],
  [2, (view, at) => view.getInt16(at, true)],
  [2, (view, at) => view.getUint16(at, true)],
  [4, (view, at) => view.getInt32(at, true)],
  [4, (view, at) => view.getUint32(at, true)],
  [8, (view, at) => fromBigInt(view.getBigInt64(at, true))],
  [8, (view, at) => fromBigInt(view.getBigUint64(at, true))],
  [4, (view, at) => view.getFloat32(at, true)],
  [8, (view, at) => view.getFloat64(at, true)],
];
const [JSON_TEXT, BYTES] = [12, 14];

export function columnsOf(owner: Table, field: number): Column[] {
  const list = owner.vector(field, 4);
  if (list.length > MAX_COLUMNS) throw new ReadError(`it has ${moreThan(MAX_COLUMNS, 'columns')}`);
  return Array.from({ length: list.length }, (_, i) => {
    const column = owner.item(list, i);
    const [name, type] = [column.string(COLUMN_NAME), column.integer(COLUMN_TYPE, 1)];
    owner.buffer.claim(name.length);
    if (type > BYTES) throw new ReadError(`a column has the unknown type ${type}`);
    return { name, type };
  });
}

/** A feature's values, each after the number of its column. Bytes are left out, as they have no form in GeoJSON. */
export class Attributes extends LazyProperties {
  private feature!: Table;
  private values!: Vector;

  constructor(private columns: readonly Column[]) {
    super();
  }

  /** Takes the values of a feature, and throws if they are damaged, so that `read` never does. */
  load(feature: Table): this {
    this.feature = feature;
    this.values = feature.vector(FEATURE_PROPERTIES, 1);
    if (feature.vector(FEATURE_COLUMNS, 4).length > 0) this.columns = columnsOf(feature, FEATURE_COLUMNS);
    this.walk(this.values.length > MAX_NESTING ? (...value) => this.checkSize(...value) : undefined);
    return this;
  }

  read(): Properties {
    const { buffer } = this.feature;
    const kept = this.columns.filter(({ type }) => type !== BYTES);
    const values = new Map<string, unknown>(kept.map(({ name }) => [name, null]));
    this.walk(({ name, type }, at, length) => {
      if (type < FIXED.length) values.set(name, FIXED[type][1](buffer.view, at));
      else if (type === JSON_TEXT) values.set(name, parsed(buffer.text(at, length)));
      else if (type !== BYTES) values.set(name, buffer.text(at, length));
    });
    return Object.fromEntries(values);
  }

  private checkSize({ type }: Column, at: number, length: number): void {
    const { buffer } = this.feature;
    if (type >= FIXED.length && type !== BYTES) buffer.claimText(length);
    const excess = type === JSON_TEXT && excessOf(buffer.bytes(at, length));
    if (excess) throw new ReadError(`one of its values ${excess}`);
  }

  private walk(visit?: (column: Column, at: number, length: number) => void): void {
    const { view } = this.feature.buffer;
    const end = this.values.at + this.values.length;
    // Some writers leave a byte of padding.
    for (let { at } = this.values; at + 2 <= end;) {
      const column: Column | undefined = this.columns[view.getUint16(at, true)];
      const isFixed = column && column.type < FIXED.length;
      at += isFixed ? 2 : 6;
      const length = isFixed ? FIXED[column.type][0] : at <= end ? view.getUint32(at - 4, true) : 0;
      if (!column || at + length > end) throw new ReadError('its attributes do not fit its columns');
      visit?.(column, at, length);
      at += length;
    }
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
