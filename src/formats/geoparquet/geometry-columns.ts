// What the footer says of the geometry: in GeoParquet's `geo` note, or through Parquet's own types for it.
import type { SchemaTree } from 'hyparquet';
import { isRecord } from '../../util/collections.js';
import { quote } from '../../util/wording.js';
import { excessOf } from '../json/excess.js';
import { storedFacts } from '../simple-features/stored-system.js';
import { ReadError } from '../source.js';
import type { LayerFacts } from '../source.js';
import type { Footer } from './footer.js';

export interface GeometryColumn {
  readonly name: string;
  readonly schema: SchemaTree;
  /** `WKB`, or the name of a type whose coordinates are nested lists. */
  readonly encoding: string;
  readonly facts: LayerFacts;
  /** Whether its edges follow the globe. */
  readonly isSpherical: boolean;
  readonly bounds: readonly number[] | undefined;
  /** The column that has a box for each row. */
  readonly covering: string | undefined;
}

type Json = Readonly<Record<string, unknown>>;
const objectOf = (value: unknown): Json => (isRecord(value) ? value : {});
const textOf = (value: unknown): string => (typeof value === 'string' ? value : String(JSON.stringify(value)));

export function jsonIn(text: string | undefined): Json | undefined {
  const excess = excessOf(new TextEncoder().encode(text));
  if (excess) throw new ReadError(`A note in the metadata ${excess}`);
  try {
    return objectOf(JSON.parse(text!));
  } catch {
    return undefined;
  }
}

export function geometryColumns({ columns, notes }: Footer): GeometryColumn[] {
  const described = jsonIn(notes.get('geo'))?.columns;
  if (notes.has('geo') && !isRecord(described))
    throw new ReadError('The "geo" metadata is damaged: it is not JSON with "columns"');
  const descriptions = new Map(Object.entries(objectOf(described)));
  const missing = [...descriptions.keys()].find((name) => !columns.some(({ element }) => element.name === name));
  if (missing !== undefined) throw new ReadError(`The geometry column ${quote(missing)} is missing`);

  return columns.flatMap((schema): GeometryColumn[] => {
    const { name, logical_type: logical } = schema.element;
    const native = logical?.type === 'GEOMETRY' || logical?.type === 'GEOGRAPHY' ? logical : undefined;
    if (!native && !descriptions.has(name)) return [];
    const description = objectOf(descriptions.get(name));
    const { encoding = 'WKB', crs = crsOfType(native?.crs, notes), orientation, edges = 'planar', bbox } = description;
    const covering = objectOf(objectOf(description.covering).bbox).xmin;
    const isBox = Array.isArray(bbox) && [4, 6, 8].includes(bbox.length) && bbox.every(Number.isFinite);
    return [
      {
        name,
        schema,
        encoding: textOf(encoding),
        facts: { ...factsOf(crs), shellWinding: orientation === 'counterclockwise' ? orientation : undefined },
        isSpherical: edges !== 'planar' || native?.type === 'GEOGRAPHY',
        // M is left out, since `valid-bbox` does not judge it.
        bounds: isBox ? (bbox as number[]).filter((_, i) => bbox.length < 8 || i % 4 < 3) : undefined,
        covering: Array.isArray(covering) ? textOf(covering[0]) : undefined,
      },
    ];
  });
}

/** Parquet's own types give a code, a definition, or the key of the note that has one. */
function crsOfType(text: string | undefined, notes: Footer['notes']): unknown {
  if (!text) return undefined;
  const [, scheme, rest] = /^(srid|projjson):(.*)$/s.exec(text) ?? [];
  if (scheme === 'srid') return rest === '0' ? null : `EPSG:${rest}`;
  return jsonIn(scheme ? notes.get(rest) : text) ?? text;
}

/** No `crs` means longitude and latitude, and null an unknown system. It is PROJJSON or, in early files, text. */
function factsOf(crs: unknown = 'OGC:CRS84'): LayerFacts {
  const { authority, code } = objectOf(objectOf(crs).id);
  const stored = {
    code: code === undefined ? undefined : [authority ?? '', code ?? ''].map(textOf).join(':'),
    definition: crs,
  };
  return storedFacts(stored, 'the metadata');
}
