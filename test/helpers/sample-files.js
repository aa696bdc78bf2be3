// The same few features in every format, written without GDAL.
import { readFileSync } from 'node:fs';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { topology } from 'topojson-server';
import { BOWTIE, feature, layer, SQUARE } from './geojson.js';
import { geopackage } from './geopackage.js';
import { geoparquet } from './geoparquet.js';
import { shape, shapes, table } from './shapefile.js';

/** The second crosses itself. */
export const FEATURES = [feature(SQUARE, { name: 'Sound' }), feature(BOWTIE, { name: 'Ąžuolas' })];

const wkt = ({ coordinates: [ring] }) => `POLYGON ((${ring.map((position) => position.join(' ')).join(', ')}))`;

/** One frame with a single block that is stored as it is, since Node 20 has no Zstandard. */
function zstd(bytes) {
  const header = Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0xa0, 0, 0, 0, 0, 0, 0, 0);
  header.writeUInt32LE(bytes.length, 5);
  header.writeUIntLE(1 | (bytes.length << 3), 9, 3);
  return Buffer.concat([header, bytes]);
}

const parquet = (codec, compress) =>
  geoparquet(FEATURES, { codec, ...(compress && { compressors: { [codec]: compress } }) });

/** Bytes by name. The shapefile's sidecars are in `SIDECARS`. */
export function sampleFiles() {
  const geojson = JSON.stringify(layer(...FEATURES));
  const csv = ['name,WKT', ...FEATURES.map(({ geometry, properties }) => `${properties.name},"${wkt(geometry)}"`)];
  const gpkg = geopackage({ lots: FEATURES });
  const files = {
    'lots.geojson': geojson,
    'lots.geojsonl': FEATURES.map((item) => `${JSON.stringify(item)}\n`).join(''),
    'lots.topojson': JSON.stringify(topology({ lots: layer(...FEATURES) })),
    'lots.csv': `${csv.join('\n')}\n`,
    'lots.geojson.gz': gzipSync(geojson),
    'lots.csv.gz': gzipSync(`${csv.join('\n')}\n`),
    'lots.shp': SHAPES.shp,
    'lots.gpkg': gpkg,
    // ogr2ogr -nln lots lots.fgb lots.geojson -lco SPATIAL_INDEX=NO
    'lots.fgb': readFileSync(new URL('lots.fgb', import.meta.url)),
    'snappy.parquet': parquet('SNAPPY'),
    'gzip.parquet': parquet('GZIP', gzipSync),
    'brotli.parquet': parquet('BROTLI', brotliCompressSync),
    'zstd.parquet': parquet('ZSTD', zstd),
    'lots.zip': zipSync({ 'a.gpkg': gpkg, 'lots.shp': SHAPES.shp, ...SIDECARS }, { mtime: '2020-01-02' }),
  };
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]));
}

const SHAPES = shapes(
  5,
  FEATURES.map(({ geometry }) => shape(5, [geometry.coordinates[0].toReversed()])),
);

/** The names are in a DOS code page, which no browser decodes. */
export const SIDECARS = {
  'lots.shx': SHAPES.shx,
  'lots.dbf': table({ name: 'C' }, [['Sound'], [[0xb5, 0xd8, ...Buffer.from('uolas')]]]),
  'lots.cpg': Buffer.from('775'),
};
