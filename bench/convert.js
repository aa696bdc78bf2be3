// Writes a GeoJSON layer in the other formats into bench/data, once, with the same coordinates to the last bit.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parquetWriteFile } from 'hyparquet-writer';
import { topology } from 'topojson-server';
import { here } from './measure.js';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

const gdal =
  (...flags) =>
  (from, to) =>
    execFileSync('ogr2ogr', ['--config', 'OGR_GEOJSON_MAX_OBJ_SIZE', '0', '-nln', 'layer', ...flags, to, from]);

/** All in one row group, as some writers have it, which is the hardest on a reader's memory. */
function writeParquet(from, filename) {
  const { features } = read(from);
  const geo = { version: '1.1.0', primary_column: 'geometry', columns: { geometry: { encoding: 'WKB' } } };
  const keys = Object.keys(features[0].properties);
  parquetWriteFile({
    filename,
    rowGroupSize: features.length,
    kvMetadata: [{ key: 'geo', value: JSON.stringify(geo) }],
    columnData: [
      ...keys.map((name) => ({ name, data: features.map(({ properties }) => properties[name]) })),
      { name: 'geometry', type: 'GEOMETRY', data: features.map(({ geometry }) => geometry) },
    ],
  });
}

function writeCsv(from, to) {
  const { features } = read(from);
  const keys = Object.keys(features[0].properties);
  const text = (list) =>
    typeof list[0] === 'number' ? list.join(' ') : list.length > 0 ? `(${list.map(text).join(',')})` : 'EMPTY';
  const rows = features.map(({ geometry: { type, coordinates }, properties }) =>
    [`${type.toUpperCase()} ${text(coordinates)}`, ...keys.map((key) => properties[key])].map((cell) => `"${cell}"`),
  );
  writeFileSync(to, [['WKT', ...keys], ...rows].map((row) => `${row.join()}\n`).join(''));
}

const WRITERS = {
  GeoPackage: ['gpkg', gdal('-unsetFid', '-nlt', 'GEOMETRY')],
  // An index would put the features in another order.
  FlatGeobuf: ['fgb', gdal('-lco', 'SPATIAL_INDEX=NO')],
  GeoParquet: ['parquet', writeParquet],
  TopoJSON: ['topojson', (from, to) => writeFileSync(to, JSON.stringify(topology({ layer: read(from) })))],
  CSV: ['csv', writeCsv],
  'Gzipped GeoJSON': ['geojson.gz', (from, to) => writeFileSync(to, gzipSync(readFileSync(from)))],
};

export const FORMATS = Object.keys(WRITERS);

/** The path of the layer `name`, which is in the file `from`, in a format. */
export function converted(name, from, format) {
  const [extension, write] = WRITERS[format];
  const [path, part] = [name, `${name}.part`].map((stem) => here(`data/${stem}.${extension}`));
  if (existsSync(path)) return path;
  mkdirSync(here('data'), { recursive: true });
  rmSync(part, { force: true });
  write(from, part);
  renameSync(part, path);
  return path;
}
