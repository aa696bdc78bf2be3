import type { SchemaTree } from 'hyparquet';
import { isRecord } from '../../util/collections.js';
import { fromBigInt } from '../simple-features/feed.js';
import { LazyProperties, ReadError } from '../source.js';
import type { Properties } from '../source.js';
import type { Column } from './column.js';

/** Plain bytes have no form in GeoJSON, and `hyparquet` decodes neither BSON nor intervals. */
export function isAttribute({
  element: { type, converted_type: converted, logical_type: logical },
}: SchemaTree): boolean {
  if (converted === 'BSON' || converted === 'INTERVAL') return false;
  return !type?.endsWith('BYTE_ARRAY') || converted !== undefined || logical !== undefined;
}

/** The attributes of one row after another. */
export class AttributeColumns {
  private readonly columns: Set<Column>;

  /** A column that turns out to be damaged goes to `onDamage`, and is left out from then on. */
  constructor(
    columns: readonly Column[],
    private readonly onDamage: (error: ReadError) => void,
  ) {
    this.columns = new Set(columns);
  }

  read(row: number): Properties {
    const entries: [string, unknown][] = [];
    for (const column of this.columns) {
      try {
        entries.push([column.schema.element.name, asJson(column.valueAt(row))]);
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        this.columns.delete(column);
        this.onDamage(error);
      }
    }
    return Object.fromEntries(entries);
  }
}

export class Attributes extends LazyProperties {
  private known: Properties | undefined = undefined;

  constructor(
    private readonly columns: AttributeColumns,
    private readonly row: number,
    override readonly areFlat: boolean,
  ) {
    super();
  }

  read(): Properties {
    return (this.known ??= this.columns.read(this.row));
  }
}

export function asJson(value: unknown): unknown {
  if (typeof value === 'bigint') return fromBigInt(value);
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array) return null;
  if (Array.isArray(value)) return value.map(asJson);
  if (!isRecord(value)) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, asJson(member)]));
}
