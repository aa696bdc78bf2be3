// Map data that no format reads. It is named, so that a pass is never taken to cover it.
import { groupBy } from '../util/collections.js';
import { fewOf } from '../util/wording.js';
import { readHead } from './bytes.js';
import { asUtf8 } from './encoding.js';
import { pointerToGeoJson } from './geojson/embedded.js';
import { ifUnreadable } from './read-faults.js';
import { hasExtension } from './store.js';
import type { Store } from './store.js';
import { decodeText } from './text.js';

/** A file, or one in an archive, that holds map data but was not linted. */
export interface Unread {
  readonly path: string;
  readonly kind: string;
  /** A JSON Pointer to the data, if it is only a part of the file. */
  readonly pointer?: string;
}

const BY_EXTENSION: Record<string, readonly string[]> = {
  KML: ['kml', 'kmz', 'kml.gz'],
  GPX: ['gpx', 'gpx.gz'],
  GML: ['gml', 'citygml', 'gml.gz'],
  'File Geodatabase': ['gdbtable'],
  MapInfo: ['mif'],
  'CAD drawing': ['dxf', 'dwg', 'dgn'],
  OpenStreetMap: ['osm', 'osm.pbf', 'osm.bz2', 'osm.gz'],
  'map tiles': ['mbtiles', 'pmtiles', 'mvt'],
  SpatiaLite: ['spatialite'],
  'well-known text or binary': ['wkt', 'wkb'],
  'gzip around a binary format': ['shp.gz', 'gpkg.gz', 'fgb.gz', 'geoparquet.gz'],
};

const LFS_POINTER = 'Git LFS pointer';
const EMBEDDED = 'GeoJSON inside other JSON';

const TABLE_HEADER =
  /^[^\n]*(\b(wkt|(the_)?geom(etry)?)\b|\blat(itude)?\b[^\n]*\b(lon(g|gitude)?|lng)\b|\b(lon(g|gitude)?|lng)\b[^\n]*\blat(itude)?\b)/i;

/** Extensions that other things go by too, each with what the start of such a file must match. */
const BY_CONTENT: [kind: string, extensions: readonly string[], start: RegExp][] = [
  [LFS_POINTER, ['json', 'ndjson', 'jsonl', 'csv', 'tsv'], /^version https:\/\/git-lfs\./],
  ['TopoJSON inside other JSON', ['json'], /"type"\s*:\s*"Topology"[^]*"arcs"\s*:\s*\[|"arcs"\s*:\s*\[\s*\[\s*\[/],
  ['Esri JSON', ['json'], /"esriGeometry\w+"|"geometry"\s*:\s*\{\s*"(rings|paths)"/],
  ['CityJSON', ['json', 'jsonl'], /"type"\s*:\s*"CityJSON/],
  ['Parquet with no column marked as geometry', ['parquet'], /^PAR1/],
  [EMBEDDED, ['json', 'ndjson', 'jsonl'], /"coordinates"\s*:\s*\[\s*\[|"type"\s*:\s*"Point"\s*,\s*"coordinates"/],
  ['table whose locations are neither well-known text nor decimal numbers', ['csv', 'tsv'], TABLE_HEADER],
  ['MapInfo', ['tab'], /^!table/i],
  ['KML', ['xml'], /<kml\b/],
  ['GPX', ['xml'], /<gpx\b/],
  ['GML', ['xml'], /<(\w+:)?FeatureCollection\b/],
];

const HEAD_BYTES = 1 << 14;

/** Whether the name alone leaves it possible that a file is such data. */
export const mayBeUnread = (path: string): boolean =>
  [...Object.values(BY_EXTENSION), ...BY_CONTENT.map(([, extensions]) => extensions)].some((list) =>
    hasExtension(path, list),
  );

/** The kind of map data in a file that no format has taken, if it holds any. */
export async function unreadKind(path: string, store: Store): Promise<string | undefined> {
  const named = Object.keys(BY_EXTENSION).find((kind) => hasExtension(path, BY_EXTENSION[kind]));
  const possible = BY_CONTENT.filter(([, extensions]) => hasExtension(path, extensions));
  if (named ?? possible.length === 0) return named;
  const head = await store
    .withFile(path, (bytes) => readHead(asUtf8(bytes), HEAD_BYTES))
    .catch(ifUnreadable(new Uint8Array(0)));
  const text = decodeText(head, 0, head.length);
  return possible.find(([, , start]) => start.test(text))?.[0];
}

/** A remark is not worth parsing more than this. */
const SEARCHED_BYTES = 1 << 22;

/** Where in a file its unread data is, if that needs saying and can be found. */
export async function pointerToUnread(kind: string, path: string, store: Store): Promise<string | undefined> {
  if (kind !== EMBEDDED) return undefined;
  const text = await store
    .withFile(path, (bytes) => readHead(asUtf8(bytes), Math.min(SEARCHED_BYTES, 2 * bytes.size)))
    .catch(ifUnreadable(new Uint8Array(0)));
  try {
    return pointerToGeoJson(JSON.parse(decodeText(text, 0, text.length)));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return undefined;
  }
}

/** A sentence for each kind. */
export function remarksOnUnread(unread: readonly Unread[], shorten: (path: string) => string): string[] {
  return Array.from(
    groupBy(
      unread.toSorted((a, b) => (a.path < b.path ? -1 : 1)),
      ({ kind }) => kind,
    ),
    ([kind, files]) => {
      const cure = kind === LFS_POINTER ? ' Run "git lfs pull".' : '';
      return `Not checked (${kind}): ${fewOf(files.map(({ path, pointer }) => shorten(path) + (pointer ? ` at ${pointer}` : '')))}.${cure}`;
    },
  );
}

/** A .dbf alone may be a mere table, but a .shx shows that its .shp was left out. */
export const isStrayIndex = (path: string, store: Store): boolean =>
  hasExtension(path, ['shx']) && !store.sibling(path, 'shp');
