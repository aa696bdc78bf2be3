import mapper from 'geojson/geojson.js';
import { checkConfig, DEFAULT_CONFIG } from '../api/built-in.js';
import type { Config } from '../../src/engine/config/config.js';
import { checkKeys, wrongValue } from '../../src/engine/config/errors.js';
import type { Message } from '../../src/engine/findings/message.js';
import { LayerLint } from '../../src/engine/run/lint-layer.js';
import { Run } from '../../src/engine/run/run.js';
import { DEPTHS } from '../../src/formats/geojson/members.js';
import { locateInObject } from '../../src/formats/geojson/object-source.js';
import { geojsonFacts, readFeature } from '../../src/formats/geojson/structure.js';
import { GeometryBuilder } from '../../src/formats/geometry-builder.js';
import type { LayerSource } from '../../src/formats/source.js';
import { isRecord } from '../../src/util/collections.js';
import { ConfigError } from '../../src/util/errors.js';
import { describeValue, messageOf } from '../../src/util/wording.js';

type Columns = string | readonly string[] | Readonly<Record<string, readonly string[]>>;

/** The `geojson` package's settings, such as `{ Point: ['lat', 'lng'] }` or `{ Polygon: 'outline' }`. */
export type Mapping = { readonly [Type in keyof typeof DEPTHS | 'GeoJSON']?: Columns } & {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly extra?: object;
  readonly crs?: object;
};

const GEOMETRY_KEYS = [...Object.keys(DEPTHS), 'GeoJSON'];
const OTHER_KEYS = [
  'include',
  'exclude',
  'extra',
  'crs',
  'bbox',
  'extraGlobal',
  'isPostgres',
  'doThrows',
  'removeInvalidGeometries',
];

/** Lints plain rows. A message's `featureIndex` is its row's index. */
export function lintRecords(rows: Iterable<unknown>, mapping: Mapping, config: Config = DEFAULT_CONFIG): Message[] {
  if (typeof rows !== 'object' || !rows?.[Symbol.iterator]) throw wrongValue('The rows', 'an array', rows);
  if (!isRecord(mapping)) throw wrongValue('The mapping', 'an object', mapping);
  checkKeys(mapping, 'mapping key', [...GEOMETRY_KEYS, ...OTHER_KEYS]);
  if (geometryColumns(mapping).length === 0)
    throw new ConfigError("The mapping names no geometry: give one such as { Point: ['lat', 'lng'] }.");
  return [...new LayerLint(new Run(), rowSource([...rows], mapping), checkConfig(config).resolve()).check().messages()];
}

function rowSource(rows: readonly unknown[], mapping: Mapping): LayerSource {
  return {
    noun: 'row',
    read(sink) {
      sink.begin(geojsonFacts(mapping.crs));
      const builder = new GeometryBuilder();
      for (const [index, row] of rows.entries()) {
        let feature;
        try {
          feature = mapRow(row, mapping);
        } catch (error) {
          sink.failure({ message: `Row ${index} cannot be mapped: ${messageOf(error)}`, featureIndex: index });
          continue;
        }
        sink.feature(
          readFeature(feature, { layer: sink.layer, index, id: undefined, start: 0, end: 0 }, true, builder),
        );
      }
    },
    locate: (places) =>
      places.map(({ ref }) => (ref ? locateInObject({ properties: rows[ref.index] }, ref, undefined) : {})),
  };
}

function geometryColumns(mapping: Mapping): [string, Columns][] {
  return Object.entries(mapping).filter(([key, columns]) => GEOMETRY_KEYS.includes(key) && columns) as [
    string,
    Columns,
  ][];
}

function mapRow(row: unknown, mapping: Mapping): object {
  if (!isRecord(row)) throw new Error(`it is ${describeValue(row)}, not an object`);
  const { include, exclude, extra } = mapping;
  const given = geometryColumns(mapping);
  // The package takes just the last geometry that the row has a key for, even if that is null, so it is given each alone.
  const filled = given.filter(([, columns]) => pathsOf(columns).some((path) => (valueAt(row, path) ?? '') !== ''));
  if (filled.length === 0)
    throw new Error(
      `it has nothing in ${given.flatMap(([, columns]) => pathsOf(columns).map((path) => `"${path}"`)).join(', ')}`,
    );
  const features = filled.map(([type, columns]) => {
    checkColumns(row, columns);
    // Copies, since it changes its settings and cannot read a row that has no prototype.
    return mapper.parse({ ...row }, { [type]: columns, include, exclude, extra });
  });
  if (features.length === 1) return features[0];
  return {
    ...features[0],
    geometry: { type: 'GeometryCollection', geometries: features.map(({ geometry }) => geometry) },
  };
}

function checkColumns(row: Record<string, unknown>, columns: Columns): void {
  if (typeof columns === 'string') {
    if (!Object.hasOwn(row, columns))
      throw new Error(`it has no key "${columns}"; only a Point's two keys can be nested`);
    return;
  }
  // The package makes 0 of a null or a blank, which would put the row at (0, 0) without a word.
  for (const path of pathsOf(columns)) {
    const value = valueAt(row, path);
    const isNumber = typeof value === 'number' || (typeof value === 'string' && value.trim() !== '');
    if (!isNumber || !Number.isFinite(Number(value)))
      throw new Error(`"${path}" is ${describeValue(value)}, not a number`);
  }
}

function pathsOf(columns: Columns): readonly string[] {
  if (typeof columns === 'string') return [columns];
  if (Array.isArray(columns)) return columns.slice(0, 2) as string[];
  return Object.entries(columns).flatMap(([key, inner]) => pathsOf(inner as Columns).map((path) => `${key}.${path}`));
}

function valueAt(row: Record<string, unknown>, path: string): unknown {
  return Object.hasOwn(row, path)
    ? row[path]
    : path.split('.').reduce<unknown>((value, key) => (value as typeof row | undefined)?.[key], row);
}
