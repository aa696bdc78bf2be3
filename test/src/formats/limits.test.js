import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { BOWTIE, feature, SQUARE } from '../../helpers/geojson.js';
import { geopackage, register } from '../../helpers/geopackage.js';
import { geoparquet } from '../../helpers/geoparquet.js';
import { shapes } from '../../helpers/shapefile.js';
import { readLayers } from '../../helpers/sources.js';
import { workspace } from '../../helpers/workspace.js';

const MiB = 2 ** 20;
/** Just past the limit of one value. */
const LARGE = 32 * MiB + 1;

/** Text in which `piece` stands `count` times. A gzip file may have many members, so little is compressed. */
function repeated(before, piece, count, after) {
  const step = 2 ** 16;
  const members = Array(Math.floor(count / step)).fill(gzipSync(piece.repeat(step)));
  return Buffer.concat([gzipSync(before), ...members, gzipSync(piece.repeat(count % step) + after)]);
}

const FEATURE = '{"type":"Feature","geometry":{"type":"Point","coordinates":[999,0]},';
const TOPOLOGY = '{"type":"Topology","arcs":[],"objects":{"a":{"type":"Point","coordinates":[0,0],"properties":{"a":';
const counts = (...values) => Buffer.from(Int32Array.from(values).buffer);
/** Well-known binary of a type with many members, which are all zeros. */
const crowd = (type, count, size) => Buffer.concat([Buffer.of(1), counts(type, count), Buffer.alloc(count * size)]);

/** For each file: its bytes, and its finding. */
const CASES = {
  'delimiters.csv.gz': [() => repeated('lon,lat\n1,2\n', ',', 100 * MiB, '\n'), /row has more than .* 65,536 cells/],
  'cell.csv.gz': [() => repeated('lon,lat,name\n1,2,', 'ž', LARGE / 2 + 1, '\n'), /text in this row is larger than/],
  'members.csv.gz': [
    () => repeated('WKT\n"GEOMETRYCOLLECTION(', 'POINT(0 0),', MiB, 'POINT EMPTY)"\n'),
    /1,048,576 members/,
  ],
  'objects.csv.gz': [
    () => repeated('geometry\n"{""type"":""Point"",""coordinates"":[', '{},', 2 * MiB, '0]}"\n'),
    /1,048,576 arrays, objects and strings/,
  ],
  'string.geojson.gz': [() => repeated(`${FEATURE}"id":"`, 'a', LARGE, '"}'), /One value is larger than .* 32 MiB/],
  'number.geojson.gz': [() => repeated('{"type":"Point","coordinates":[0,', '1', LARGE, ']}'), /One value is larger/],
  'objects.geojson.gz': [() => repeated(`${FEATURE}"properties":{"a":[`, '{},', 8 * MiB, '0]}}'), /1,048,576 arrays/],
  'items.geojson.gz': [() => repeated(`${FEATURE}"bbox":[`, '0,', 4 * MiB, '0]}'), /4,194,304 items/],
  'members.geojson.gz': [
    () => repeated('{"type":"GeometryCollection","geometries":[', '{},', 8 * MiB, '{}]}'),
    /GeometryCollection has more than .* 1,048,576 members/,
  ],
  'lines.geojson.gz': [
    () => repeated('{"type":"MultiLineString","coordinates":[', '[[0,0,0]],', 4 * MiB, '[[0,0]]]}'),
    /4,194,304 lines or rings/,
  ],
  'irregular.geojson.gz': [
    () => repeated('{"type":"Polygon","coordinates":[', '[],', LARGE / 2, '[]]}'),
    /Coordinates of over 32 MiB must be evenly nested/,
  ],
  'objects.topojson.gz': [() => repeated(`${TOPOLOGY}[`, '{},', 8 * MiB, '0]}}}}'), /One feature has more than/],
  'text.gpkg': [
    () => geopackage({}, { sql: `CREATE VIEW a AS SELECT NULL geom, hex(zeroblob(${LARGE})) t; ${register('a')}` }),
    /text in one row is over the limit/,
  ],
  'rings.parquet': [() => geoparquet([feature(crowd(3, 4 * MiB + 1, 4))]), /4,194,304 lines or rings/],
  'rings.shp': [
    () => {
      const record = Buffer.concat([counts(5), Buffer.alloc(32), counts(4 * MiB + 1, 0), Buffer.alloc(16 * MiB + 4)]);
      return shapes(5, [record]).shp;
    },
    /4,194,304 lines or rings/,
  ],
};

describe('one row or value past a limit, under a small heap', () => {
  let messages;
  before(function () {
    this.timeout(120_000);
    const files = Object.fromEntries(Object.entries(CASES).map(([name, [write]]) => [name, write()]));
    const { results } = workspace({ ...files, 'z.geojson': BOWTIE });
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=256' };
    const found = results(['--preset', 'ogc', '--concurrency', 'off'], { env });
    messages = Object.fromEntries(found.map((result) => [basename(result.filePath), result.messages]));
  });

  for (const [name, [, wanted]] of Object.entries(CASES)) {
    it(`is a fatal finding in ${name}`, () => {
      assert.match(messages[name].find(({ fatal }) => fatal).message, wanted);
    });
  }

  it('leaves the other files to be linted', () => {
    assert.equal(messages['z.geojson'][0].ruleId, 'no-self-intersection');
  });
});

describe('an attribute past a limit', () => {
  it('is a failure in Parquet, and the geometry is still read', async () => {
    const more = [{ name: 'list', type: 'JSON', data: [Array(MiB).fill('')] }];
    for (const bytes of [
      geoparquet([feature(SQUARE, { name: 'a'.repeat(LARGE) })], { codec: 'UNCOMPRESSED', statistics: false }),
      geoparquet([feature(SQUARE)], { more }),
    ]) {
      const [{ features, failures }] = await readLayers('a.parquet', bytes);
      assert.deepEqual(features[0].geometries, [SQUARE]);
      assert.match(failures.join(), /one value .* than the limit/);
    }
  });

  it('is a failure in a table of a GeoPackage, and the geometry is still read', async () => {
    const sql = `ALTER TABLE a ADD t AS (hex(zeroblob(${LARGE})))`;
    const [{ features, failures }] = await readLayers('a.gpkg', geopackage({ a: [feature(SQUARE)] }, { sql }));
    assert.deepEqual(features[0].geometries, [SQUARE]);
    assert.match(failures.join(), /text in one row is over the limit of 32 MiB/);
  });
});

describe('what is large but within the limits', () => {
  it('may be a string of escapes beside a long integer', async () => {
    const text = `${FEATURE}"properties":{"a":"${'\\n'.repeat(15 * MiB)}","cell":617700169958293503}}`;
    const [{ features }] = await readLayers('a.geojson', Buffer.from(text));
    assert.equal(features[0].properties.cell, '617700169958293503');
  });

  it('may be a row of a table, with others after it', async () => {
    const coordinates = Array.from({ length: 200_000 }, (_, i) => [i, 1]);
    const cell = JSON.stringify({ type: 'LineString', coordinates }).replaceAll('"', '""');
    const text = `geometry\n"${cell}"\nPOINT (1 2)\n"${cell}"`;
    const [{ features, failures }] = await readLayers('a.csv', Buffer.from(text));
    const lengths = features.map(({ geometries }) => geometries[0].coordinates.length);
    assert.deepEqual([lengths, failures], [[200_000, 2, 200_000], []]);
  });
});
