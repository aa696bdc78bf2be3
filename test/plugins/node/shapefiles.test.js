import assert from 'node:assert/strict';
import { basename } from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { lintFiles } from '../../../plugins/node/index.js';
import { BOWTIE, layer, OGC, ring } from '../../helpers/geojson.js';
import { mutate } from '../../helpers/mutate.js';
import { exec, needs } from '../../helpers/programs.js';
import { gridArea, randomNumbers } from '../../helpers/random.js';
import { named, shape, shapes, table } from '../../helpers/shapefile.js';
import { workspace } from '../../helpers/workspace.js';

const bowtie = shape(5, [ring('0 0, 2 2, 2 0, 0 2')]);
const LOTS = { ...shapes(5, [shape(0), bowtie], [1, 0]), dbf: table({ name: 'C' }, [['none'], ['lot']]) };
const CROSSING = 'Outer ring of record 1 ("lot") crosses itself at (1, 1), segments 0 and 2';

async function messagesIn(files, paths = ['.']) {
  const results = await lintFiles(paths, { cwd: workspace(files).cwd });
  return Object.fromEntries(
    results.map(({ filePath, messages }) => [basename(filePath), messages.map(({ message }) => message)]),
  );
}

describe('shapefiles on disk', () => {
  it('finds sidecars in any letter case', async () => {
    assert.deepEqual(await messagesIn({ 'A.SHP': LOTS.shp, 'a.Dbf': LOTS.dbf, 'A.shx': LOTS.shx }), {
      'A.SHP': [CROSSING],
    });
  });

  it('takes a sidecar for its shapefile, once, and reports one that has none', async () => {
    const found = await messagesIn({ ...named('a', LOTS), 'b.dbf': LOTS.dbf }, ['a.dbf', 'a.shp', 'a.shx', 'b.dbf']);
    assert.deepEqual(found, {
      'a.shp': [CROSSING],
      'b.dbf': ['This is part of a shapefile, but there is no .shp beside it'],
    });
  });
});

describe('zip archives', () => {
  const litter = { '__MACOSX/in/._a.shp': Buffer.from('x'), 'notes.json': Buffer.from('{}') };
  const archive = zipSync({
    ...named('in/a', LOTS),
    ...named('B', LOTS),
    'c.geojson': Buffer.from(JSON.stringify(BOWTIE)),
    ...litter,
  });

  it('lints every layer, and says which each finding is in', async () => {
    const [{ messages }] = await lintFiles(['.'], { cwd: workspace({ 'all.ZIP': archive }).cwd });
    assert.deepEqual(
      messages.map(({ layer, featureIndex }) => [layer, featureIndex]),
      [
        ['B.shp', 1],
        ['c.geojson', 0],
        ['in/a.shp', 1],
      ],
    );
    assert.equal(messages[2].message, `in/a.shp: ${CROSSING}`);
  });

  it('passes over one without data in a folder, but not when it is named', async () => {
    const files = { 'a.geojson': layer(), 'photos.zip': zipSync(litter) };
    assert.deepEqual(await messagesIn(files), { 'a.geojson': [] });
    assert.deepEqual(await messagesIn(files, ['photos.zip']), {
      'photos.zip': ['The archive holds no map data of a format that is read'],
    });
  });

  it('names the damage', async () => {
    const stored = Buffer.from(zipSync({ 'a.shp': shapes(5, [bowtie]).shp }, { level: 0 }));
    const directory = stored.indexOf('PK\x01\x02');
    const changed = (at, ...bytes) =>
      Buffer.concat([stored.subarray(0, at), Buffer.from(bytes), stored.subarray(at + bytes.length)]);
    const DAMAGE = [
      [changed(200, 1), /fails its checksum/],
      [changed(directory + 8, 1), /is encrypted/],
      [changed(directory + 10, 9), /packed by Deflate64/],
      [changed(directory + 10, 77), /method 77/],
      [zipSync({ 'in.zip': stored, 'b.shp': LOTS.shp }, { level: 0 }).subarray(0, stored.length + 60), /cut short/],
      [changed(directory + 27, 0x7f), /would expand to 2032 MiB, past the limit/],
      [changed(directory + 24, 200), /not the size/],
      [stored.subarray(0, 150), /cut short/],
      [zipSync({ 'a.shx': LOTS.shx }), /no .shp beside it/],
      [
        Buffer.from(
          Buffer.from(zipSync({ 'a.shp': LOTS.shp, 'b.shp': LOTS.shp }))
            .toString('latin1')
            .replaceAll('b.shp', 'a.shp'),
          'latin1',
        ),
        /two files called a.shp/,
      ],
      ['hello', /not a zip archive/],
    ];
    for (const [bytes, message] of DAMAGE)
      assert.match((await messagesIn({ 'a.zip': bytes }))['a.zip'].join(), message);
  });

  it('never passes a mutated archive of faulty data', async () => {
    const random = randomNumbers(4);
    const files = Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`${i}.zip`, mutate(archive, random)]));
    for (const messages of Object.values(await messagesIn(files, Object.keys(files)))) {
      assert.notEqual(messages.length, 0);
      assert.doesNotMatch(messages.join(), /Cannot read this/);
    }
  });
});

describe('shapefiles written by GDAL', () => {
  needs('ogr2ogr');

  it('has no error in a record that GDAL calls valid, and a finding in every other', async () => {
    const { cwd } = workspace({ 'grid.geojson': layer(...fc.sample(gridArea(6), { seed: 1, numRuns: 1500 })) });
    exec(cwd, 'ogr2ogr', 'grid.shp', 'grid.geojson');
    const rows = exec(
      cwd,
      'ogr2ogr',
      '-f',
      'CSV',
      '/vsistdout/',
      'grid.shp',
      '-dialect',
      'sqlite',
      '-sql',
      'SELECT ST_IsValid(geometry) = 1 AS valid, 0 AS pad FROM grid',
    );
    const valid = rows
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => /^"?1/.test(row));
    const [{ messages }] = await lintFiles(['grid.shp'], {
      cwd,
      config: { ...OGC, rules: { 'ring-winding': 'warn' } },
    });
    const flagged = new Set(messages.map(({ featureIndex }) => featureIndex));
    assert.ok(valid.filter(Boolean).length > 100);
    assert.deepEqual(
      messages.filter(({ severity, featureIndex }) => severity === 2 && valid[featureIndex]),
      [],
    );
    assert.deepEqual(
      [...valid.keys()].filter((index) => !valid[index] && !flagged.has(index)),
      [],
    );
  });
});
