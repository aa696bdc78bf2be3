import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';
import { lintFiles } from '../../../plugins/node/index.js';
import { BOWTIE, feature, layer, line, path, point, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { blob, geopackage, register } from '../../helpers/geopackage.js';
import { exec, needs } from '../../helpers/programs.js';
import { readLayers } from '../../helpers/sources.js';
import { workspace } from '../../helpers/workspace.js';

const LOTS = [feature(SQUARE, { name: 'Sound' }, { id: 3 }), feature(BOWTIE, { name: 'Bent' }, { id: 17 })];
const read = (layers, options) => readLayers('a.gpkg', geopackage(layers, options));
const messagesOf = async (bytes, config = { extends: ['ogc'] }) =>
  (await lintFiles('.', { cwd: workspace({ 'a.gpkg': bytes }).cwd, config }))[0].messages;

describe('a GeoPackage', () => {
  it('has each table and view linted, with the ids that GDAL gives', async () => {
    const sql = `
      CREATE VIEW bent AS SELECT fid + 100 AS n, name, geom FROM lots WHERE name = 'Bent'; ${register('bent')}
      CREATE VIEW bare AS SELECT name, geom FROM lots; ${register('bare')}
      CREATE TABLE keyless AS SELECT name, geom FROM lots; ${register('keyless')}`;
    const odd = [feature(BOWTIE, { name: 'Far' }, { id: 2n ** 62n + 1n })];
    const messages = await messagesOf(geopackage({ lots: LOTS, 'odd "name"': odd }, { sql }));
    assert.deepEqual(
      messages.map(({ layer, featureIndex, featureId }) => [layer, featureIndex, featureId]),
      [
        ['lots', 1, 17],
        ['odd "name"', 0, '4611686018427387905'],
        ['bent', 0, 117],
        ['bare', 1, undefined],
        ['keyless', 1, 2],
      ],
    );
    assert.match(messages[0].message, /^lots: Outer ring of feature 1 \(id 17, "Bent"\)/);
    assert.match(messages[3].message, /^bare: Outer ring of feature 1 \("Bent"\)/);
  });

  it('gives attributes as GeoJSON would hold them, and tells a null geometry from an empty one', async () => {
    const sql = `ALTER TABLE a ADD open BOOLEAN DEFAULT 1; ALTER TABLE a ADD cell INTEGER DEFAULT 617700169958293503;
      ALTER TABLE a ADD photo BLOB DEFAULT x'00'`;
    const [{ features }] = await read({ a: [feature(null), feature(point())] }, { sql });
    assert.deepEqual(features[0].properties, { name: null, open: true, cell: '617700169958293503' });
    assert.deepEqual(
      features.map(({ geometries }) => geometries),
      [[], [point()]],
    );
  });

  it('has large geometries read whole, though they are decoded over their own bytes', async () => {
    const long = (size) => Array.from({ length: 3000 }, (_, i) => [i, i % 7, i + 0.5, -i - 1].slice(0, size));
    for (const axes of ['', 'z', 'zm']) {
      const own = long(2 + axes.length);
      const shapes = [line(...own), polygon(own, own.slice(5)), { type: 'MultiPoint', coordinates: own }];
      const all = [...shapes, { type: 'GeometryCollection', geometries: shapes }];
      const [{ features }] = await read({ a: all.map((shape) => feature(blob(shape, { axes }))) });
      assert.deepEqual(
        features.flatMap(({ geometries }) => geometries),
        [...shapes, ...shapes],
      );
    }
  });

  it('takes its units from the code or the definition of its system', async () => {
    for (const [srs, units] of Object.entries({
      4326: 'degrees',
      7: 'planar',
      8: 'planar',
      '-1': 'planar',
      0: undefined,
    }))
      assert.equal((await read({ lots: [] }, { srs }))[0].facts.units, units, srs);
  });

  it('says so if it has no features', () => {
    const { status, stderr } = workspace({ 'tiles.gpkg': geopackage({}) }).run([]);
    assert.equal(status, 0);
    assert.match(stderr, /tiles\.gpkg: There is no layer of features/);
  });

  it('never passes curves, even with valid-geojson off', async () => {
    const bytes = geopackage({ a: [feature({ type: 'CircularString', coordinates: path('0 0, 1 1, 2 0') })] });
    const [{ fatal, featureId, message }] = await messagesOf(bytes, { rules: { 'closed-rings': 2 } });
    assert.deepEqual([fatal, featureId], [true, 1]);
    assert.match(message, /curves/);
  });

  it('declares an envelope for each geometry, and an extent', async () => {
    const lifted = line([0, 0, 1], [1, 2, 9]);
    const blobs = [
      blob(SQUARE, { envelope: [0, 4, 0, 4] }),
      blob(SQUARE, { envelope: [0, 4, 0, 3] }),
      blob(lifted, { axes: 'z', envelope: [0, 1, 0, 2, 1, 9] }),
      blob(lifted, { axes: 'z', envelope: [0, 1, 0, 2, 1, 8] }),
    ];
    const sql = 'UPDATE gpkg_contents SET min_x = 0, min_y = 0, max_x = 3.999999, max_y = 4';
    const messages = await messagesOf(geopackage({ a: blobs.map((own) => feature(own)) }, { sql }), {
      rules: { 'valid-bbox': 2 },
    });
    assert.deepEqual(messages.map(({ featureIndex }) => featureIndex).sort(), [1, 3, undefined]);
  });

  for (const [why, sql] of Object.entries({
    'its table is missing': register('b'),
    'no entry in gpkg_geometry_columns': `INSERT INTO gpkg_contents (table_name, data_type) VALUES ('b', 'features')`,
    'column "geom" is missing': `CREATE TABLE b (x); ${register('b')}`,
    'system 5 is missing': `CREATE TABLE b (geom); ${register('b', 5)}`,
    'no such function': `CREATE VIEW b AS SELECT ST_Buffer(geom, 1) AS geom FROM lots; ${register('b')}`,
    'recursive view': `CREATE VIEW b AS WITH r(geom) AS (SELECT NULL UNION ALL SELECT geom FROM r) SELECT * FROM r;
      ${register('b')}`,
    'not in the encoding': `CREATE VIEW b AS SELECT 'POINT (1 2)' AS geom; ${register('b')}`,
    "vendor's own": `CREATE VIEW b AS SELECT x'47500021' AS geom; ${register('b')}`,
    'unknown kind 7': `CREATE VIEW b AS SELECT x'4750000f' AS geom; ${register('b')}`,
  })) {
    it(`has its other layers read if one cannot be: ${why}`, async () => {
      const layers = await read({ lots: LOTS }, { sql });
      assert.deepEqual(
        layers.map(({ name, features }) => `${name} ${features.length}`),
        ['lots 2', 'b 0'],
      );
      assert.match(layers[1].failures.join(), new RegExp(why));
    });
  }

  it('gives up on a layer after 100 damaged features', async () => {
    const [{ failures }] = await read({ a: Array(200).fill(feature(Buffer.of(1))) });
    assert.deepEqual(
      [failures.length, failures[100]],
      [101, 'Too many features are damaged. Nothing after feature 99 was checked'],
    );
  });

  it('is damaged if a page has lost count of its rows, but not if a count is merely stale', async () => {
    const sql = `CREATE TABLE gpkg_ogr_contents AS SELECT 'lots' AS table_name, 5 AS feature_count`;
    const bytes = geopackage({ lots: LOTS }, { sql });
    assert.deepEqual((await readLayers('a.gpkg', bytes))[0].failures, []);
    bytes.writeUInt16BE(1, bytes.indexOf('Bent') - (bytes.indexOf('Bent') % 512) + 3);
    assert.match((await readLayers('a.gpkg', bytes))[0].failures[0], /rows of the table "lots" may be missing/);
  });

  it('is not blamed if there is no place for its copy', () => {
    const { cwd, results } = workspace({ 'a.gpkg': geopackage({ lots: LOTS }) });
    const env = { ...process.env, TMPDIR: join(cwd, 'none'), TEMP: join(cwd, 'none') };
    assert.match(results([], { env })[0].messages[0].message, /the temporary folder \S+none cannot be written to/);
  });

  it('is not called damaged if its text is in UTF-16', async () => {
    const bytes = geopackage({ lots: LOTS });
    bytes.writeUInt32BE(2, 56);
    assert.match((await readLayers('a.gpkg', bytes))[0].failures[0], /in UTF-16, which is not read/);
  });

  it('may have views that ask the time', async () => {
    const sql = `CREATE VIEW b AS SELECT NULL AS geom, strftime('%Y', 'now', 'localtime') AS year; ${register('b')}`;
    const [{ features }] = await read({}, { sql });
    assert.ok(Math.abs(features[0].properties.year - new Date().getFullYear()) <= 1);
  });

  it('is told from other SQLite databases', async () => {
    assert.match((await read({}, { sql: 'DROP TABLE gpkg_contents' }))[0].failures[0], /no GeoPackage/);
  });

  describe('that another program has open', () => {
    function opened(mode) {
      const space = workspace({ 'data/a.gpkg': geopackage({ lots: LOTS }) });
      const writer = new sqlite.Database(join(space.cwd, 'data/a.gpkg'));
      writer.exec(`PRAGMA locking_mode = exclusive; PRAGMA journal_mode = ${mode}; PRAGMA cache_size = 1`);
      return { ...space, writer };
    }
    const SPILL = `BEGIN; DELETE FROM lots; CREATE TABLE filler AS SELECT zeroblob(1e5)`;

    it('is read as committed, and nothing is written beside it or left behind', () => {
      const { cwd, writer, results } = opened('wal');
      writer.exec(`UPDATE lots SET fid = 18 WHERE fid = 17; ${SPILL}`);
      const state = () =>
        readdirSync(join(cwd, 'data')).map((name) => [
          name,
          name.endsWith('lock') || readFileSync(join(cwd, 'data', name)),
        ]);
      const [before, temporary] = [state(), join(cwd, 'temporary')];
      mkdirSync(temporary);
      const env = { ...process.env, TMPDIR: temporary, TEMP: temporary };
      const found = results(['data/a.gpkg', 'data/a.gpkg-wal'], { env });
      assert.deepEqual(
        found.map(({ messages }) => messages.map(({ featureId }) => featureId)),
        [[18]],
      );
      assert.deepEqual([state(), readdirSync(temporary)], [before, []]);
      writer.close();
      assert.equal(results(['data'])[0].messages[0].featureId, 18);
    });

    it('is refused while half a change is in the file itself', () => {
      const { writer, results } = opened('delete');
      writer.exec(SPILL);
      assert.match(results(['data'])[0].messages[0].message, /^A program is writing/);
      writer.close();
    });
  });

  describe('that GDAL wrote', () => {
    needs('ogr2ogr');

    it('passes the strict preset, though its extent has been through text', async () => {
      const shape = polygon(ring('2.54554 41.36216, 9.55922 41.36216, 9.55922 51.089'));
      const { cwd } = workspace({ 'in.geojson': layer(shape) });
      exec(cwd, 'ogr2ogr', 'a.gpkg', 'in.geojson');
      exec(cwd, 'ogr2ogr', '-t_srs', 'EPSG:3857', '-update', '-nln', 'metres', 'a.gpkg', 'in.geojson');
      const bytes = readFileSync(join(cwd, 'a.gpkg'));
      assert.deepEqual(await messagesOf(bytes, { extends: ['strict'] }), []);
      assert.deepEqual(
        (await readLayers('a.gpkg', bytes)).map(({ facts }) => facts.units),
        ['degrees', 'planar'],
      );
    });
  });
});
