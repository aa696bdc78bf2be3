import { parquetWriteBuffer } from 'hyparquet-writer';
import { wkb } from './wkb.js';

/** The bytes of a GeoParquet file. `column` goes into the geometry's description, and the rest to the writer. */
export function geoparquet(features, { column = {}, more = [], notes = {}, encoding, ...options } = {}) {
  const geo = {
    version: '1.1.0',
    primary_column: 'geometry',
    columns: { geometry: { encoding: 'WKB', geometry_types: [], ...column } },
  };
  const shapes = features.map(({ geometry }) => (geometry?.type ? wkb(geometry) : geometry));
  const buffer = parquetWriteBuffer({
    columnData: [
      {
        name: 'name',
        type: options.schema ? undefined : 'STRING',
        data: features.map(({ properties }) => properties.name ?? null),
      },
      { name: 'geometry', type: options.schema ? undefined : 'BYTE_ARRAY', data: shapes, encoding },
      ...more,
    ],
    kvMetadata: Object.entries({ geo, ...notes }).flatMap(([key, value]) =>
      value ? [{ key, value: typeof value === 'string' ? value : JSON.stringify(value) }] : [],
    ),
    ...options,
  });
  return Buffer.from(buffer);
}
