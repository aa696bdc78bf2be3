// What a GeoPackage's own tables say of its layers.
import { quote } from '../../util/wording.js';
import { storedFacts } from '../simple-features/stored-system.js';
import { ReadError } from '../source.js';
import type { LayerFacts } from '../source.js';
import { identifier } from './sqlite/database.js';
import type { Database, Row } from './sqlite/database.js';

interface Column {
  readonly name: string;
  readonly type: string;
  readonly isKey: boolean;
}

export interface FeatureTable {
  readonly name: string;
  readonly isView: boolean;
  readonly geometry: string;
  /** The column of feature ids. In a table it is a key, by which a row can be looked up. */
  readonly id: string | undefined;
  readonly attributes: readonly Column[];
  readonly facts: LayerFacts;
  readonly bounds: readonly number[] | undefined;
  /** The number of rows, as GDAL keeps it. */
  readonly count: unknown;
}

/** The ids that the standard gives to an unknown plane, and that it and GDAL give to no system at all. */
const [UNKNOWN_PLANE, NO_SYSTEM] = [-1, [0, 99999]];

/** SQL names go by no letter case. */
const isSameName = (a: unknown, b: unknown): boolean => String(a).toLowerCase() === String(b).toLowerCase();

export function featureTables(database: Database): (FeatureTable | { name: string; failure: string })[] {
  const rowsOf = (table: string): Row[] => {
    const kind = kindOf(database, table);
    if (kind === 'table') database.checkPages(table);
    return kind === 'table' ? [...database.rows(`SELECT * FROM ${table}`)] : [];
  };
  const byTable = (rows: Row[]): Map<string, Row> =>
    new Map(rows.map((row) => [String(row.table_name).toLowerCase(), row]));
  if (kindOf(database, 'gpkg_contents') !== 'table')
    throw new ReadError('This is an SQLite database, but no GeoPackage: convert it with ogr2ogr');
  database.checkPages('sqlite_master');
  const contents = byTable(rowsOf('gpkg_contents'));
  const [columns, counts] = [byTable(rowsOf('gpkg_geometry_columns')), byTable(rowsOf('gpkg_ogr_contents'))];
  const systems = new Map(rowsOf('gpkg_spatial_ref_sys').map((row) => [row.srs_id, row]));

  const listed = [...contents].filter(([, { data_type }]) => isSameName(data_type, 'features'));
  return Array.from(new Map([...listed, ...columns]), ([key, { table_name }]) => {
    const name = String(table_name);
    try {
      const column = columns.get(key);
      if (!column) throw new ReadError('The layer has no entry in gpkg_geometry_columns');
      const bounds = ['min_x', 'min_y', 'max_x', 'max_y'].map((side) => contents.get(key)?.[side]);
      return {
        name,
        ...layoutOf(database, name, String(column.column_name)),
        facts: factsOf(Number(column.srs_id), systems.get(column.srs_id)),
        bounds: bounds.every((side) => typeof side === 'number') ? widened(bounds) : undefined,
        count: counts.get(key)?.feature_count,
      };
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      return { name, failure: error.message };
    }
  });
}

/** GDAL hands the extent to SQLite as text, from which only 14 digits are sure to survive. */
const widened = (bounds: readonly number[]): number[] =>
  bounds.map((side, i) => side + (i < 2 ? -1e-14 : 1e-14) * Math.abs(side));

const kindOf = (database: Database, name: string): unknown =>
  database.get(`SELECT type FROM sqlite_master WHERE name = ? COLLATE NOCASE AND type IN ('table', 'view')`, name)
    ?.type;

function layoutOf(
  database: Database,
  table: string,
  geometryName: string,
): Pick<FeatureTable, 'isView' | 'geometry' | 'id' | 'attributes'> {
  const kind = kindOf(database, table);
  if (!kind) throw new ReadError('The layer is listed, but its table is missing');
  const isView = kind === 'view';
  if (isView && isRecursive(database, table)) throw new ReadError('A recursive view is not read, as it may never end');
  const columns = Array.from(database.rows(`PRAGMA table_xinfo(${identifier(table)})`), ({ name, type, pk }) => ({
    name: String(name),
    type: String(type).toUpperCase(),
    isKey: pk !== 0,
  }));
  const geometry = columns.find(({ name }) => isSameName(name, geometryName));
  if (!geometry) throw new ReadError(`The layer's geometry column ${quote(geometryName)} is missing`);
  const id = isView ? idOfView(database, table, columns) : idOfTable(database, table, columns);
  const attributes = columns.filter(({ name }) => name !== geometry.name && name !== id);
  return { isView, geometry: geometry.name, id, attributes };
}

function idOfTable(database: Database, table: string, columns: readonly Column[]): string | undefined {
  const keys = columns.filter(({ isKey }) => isKey);
  if (keys.length === 1 && keys[0].type === 'INTEGER') return keys[0].name;
  return database.get('SELECT wr FROM pragma_table_list(?)', table)?.wr ? undefined : '_rowid_';
}

/** As GDAL has it: the column OGC_FID or else the first, if that holds integers. */
function idOfView(database: Database, view: string, columns: readonly Column[]): string | undefined {
  const { name } = columns.find((column) => isSameName(column.name, 'OGC_FID')) ?? columns[0];
  const [first] = database.rows(`SELECT typeof(${identifier(name)}) AS type FROM ${identifier(view)} LIMIT 1`);
  return first?.type === 'integer' ? name : undefined;
}

const isRecursive = (database: Database, view: string): boolean =>
  [...database.rows(`EXPLAIN QUERY PLAN SELECT * FROM ${identifier(view)}`)].some(
    ({ detail }) => detail === 'RECURSIVE STEP',
  );

function factsOf(id: number, system: Row | undefined): LayerFacts {
  if (id === UNKNOWN_PLANE) return { units: 'planar', shellWinding: undefined };
  if (NO_SYSTEM.includes(id) && !isSameName(system?.organization, 'EPSG'))
    return { units: undefined, shellWinding: undefined };
  if (!system) throw new ReadError(`The layer's coordinate system ${id} is missing from gpkg_spatial_ref_sys`);
  const { organization, organization_coordsys_id: number, definition, definition_12_063: newer } = system;
  const stored = {
    code: isSameName(organization, 'NONE') ? undefined : `${String(organization).toUpperCase()}:${String(number)}`,
    definition: [definition, newer].map(String).find((text) => text.includes('[')),
  };
  return storedFacts(stored, 'the GeoPackage');
}
