import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { lint } from '../../../plugins/api/index.js';
import { lintFiles } from '../../../plugins/node/index.js';
import { BOWTIE, feature, layer, path, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { needs } from '../../helpers/programs.js';
import { repository } from '../../helpers/repository.js';
import { BIN, workspace } from '../../helpers/workspace.js';

const zipOf = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

describe('a file that holds no GeoJSON object', () => {
  const FILES = { 'a.geojson': '{"status":"Failed"}\n', 'b.geojson': '[1]\n', 'c.geojson': '{"type":"Blob"}\n' };

  it('is at fault as a whole, and counts as no feature', () => {
    const { run, results } = workspace(FILES);
    const messages = [
      ...[[], ['--rule', 'valid-geojson: off']].flatMap((args) => results(args).flatMap((file) => file.messages)),
      ...Object.values(FILES).flatMap((text) => [...lint(text), ...lint(JSON.parse(text))]),
    ];
    assert.equal(messages.length, 12);
    for (const message of messages) {
      assert.equal('featureIndex' in message, false);
      assert.doesNotMatch(message.message, /feature 0/);
    }
    assert.equal(messages[0].message, 'This object has no "type" member, in the file as a whole');
    assert.equal(run([]).stderr, 'ringlint: Checked 0 features in 3 files.\n');
  });

  it('differs from a bad line of a sequence, and from a bad lone feature', () => {
    const indexes = (text) => lint(text).map(({ featureIndex }) => featureIndex);
    assert.deepEqual(indexes(`{}\n${JSON.stringify(SQUARE)}\n{}\n`), [0, 2]);
    assert.deepEqual(indexes(JSON.stringify(feature({}))), [0]);
  });

  it('stays excused by a baseline of the first release', () => {
    const files = {
      'a.geojson': ['valid-geojson inFeature 2b0981f465f0'],
      'b.geojson': ['valid-geojson inFeature c28a77c78a3e'],
      'c.geojson': ['valid-geojson inFeature 6cd052a94fae'],
    };
    const { status, stdout } = workspace({ ...FILES, 'old.json': { version: 1, files } }).run([
      '--baseline',
      'old.json',
    ]);
    assert.deepEqual([status, stdout], [0, '']);
  });
});

describe('a layer of findings', () => {
  it('is passed over in a folder, even reformatted, and linted when it is named', () => {
    const { cwd, run, write } = workspace({ 'a.geojson': layer(BOWTIE) });
    run(['-f', 'geojson', '-o', 'findings.geojson']);
    write('pretty.json', JSON.stringify(JSON.parse(readFileSync(join(cwd, 'findings.geojson'), 'utf8')), null, 2));
    assert.equal(
      run([]).stderr,
      "ringlint: Checked 1 feature in 1 file.\nringlint: Not checked (ringlint's own findings): findings.geojson, pretty.json.\n",
    );
    assert.equal(run(['.', 'findings.geojson', 'pretty.json']).stderr, 'ringlint: Checked 3 features in 3 files.\n');
  });

  it('is told from data with some of the same properties', () => {
    const data = layer(feature(BOWTIE, { file: 'a.pdf', rule: 'R1', severity: 'high', message: 'Flooded' }));
    assert.equal(workspace({ 'findings.geojson': data }).run([]).status, 1);
  });
});

describe('standard error', () => {
  const FILES = {
    'a.geojson': layer(SQUARE, null),
    'both.zip': zipOf({ 'in.geojson': JSON.stringify(SQUARE), 'in.gpx': '' }),
    'only.zip': zipOf({ 'doc.kml': '' }),
    'nest.zip': zipOf({ 'in.zip': '' }),
    'parks.KML': '',
    'lfs.json': 'version https://git-lfs.github.com/spec/v1\n',
    'atlas.json': { map: { type: 'Topology', arcs: [], objects: {} } },
    'stops.csv': 'name;Latitude;Longitude\nMill;48°51′N;2°21′E\n',
    'lost.shx': '',
    'prices.csv': 'name,price\n',
    'table.dbf': '',
    'package.json': {},
    'vendor/skip.kml': '',
    'ringlint.config.json': [{ ignores: ['vendor'] }, { extends: ['ogc'] }],
  };
  const EXPECTED = [
    'Checked 3 features in 2 files.',
    'Not checked (TopoJSON inside other JSON): atlas.json.',
    'Not checked (GPX): both.zip/in.gpx.',
    'Not checked (Git LFS pointer): lfs.json. Run "git lfs pull".',
    'Not checked (shapefile without its .shp): lost.shx.',
    'Not checked (archive inside an archive): nest.zip/in.zip.',
    'Not checked (KML): only.zip/doc.kml, parks.KML.',
    'Not checked (table whose locations are neither well-known text nor decimal numbers): stops.csv.',
  ].map((line) => `ringlint: ${line}`);

  it('says how much was checked, and names the map data that was not', () => {
    for (const args of [[], ['--ignore-unknown', ...Object.keys(FILES).sort()]]) {
      const { status, stdout, stderr } = workspace(FILES).run(args);
      assert.deepEqual([status, stdout, stderr.trim().split('\n')], [0, '', EXPECTED]);
    }
  });

  it('names it too where there is nothing else', () => {
    const { status, stderr } = workspace({ 'parks.kml': '' }).run([]);
    assert.deepEqual([status, stderr.includes('Not checked (KML): parks.kml')], [2, true]);
  });

  it('counts the files that could not all be read', () => {
    assert.match(
      workspace({ 'a.geojson': '{', 'b.geojson': SQUARE }).run([]).stderr,
      /1 file could not be checked in full/,
    );
  });

  describe('in a hook', () => {
    needs('git');
    it('does the same', () =>
      assert.deepEqual(repository(FILES).run(['--staged']).stderr.trim().split('\n'), EXPECTED));
  });
});

describe('--fix', () => {
  const CLOCKWISE = polygon(ring('0 0, 0 4, 4 4'));

  it('says what it did, by rule', () => {
    const { run } = workspace({ 'a.geojson': layer(CLOCKWISE, SQUARE, polygon(path('0 0, 4 0, 4 0, 4 4, 4 4'))) });
    assert.match(run(['--fix-dry-run']).stderr, /Would fix 4 problems/);
    const { stderr } = run(['--fix']);
    assert.match(stderr, /Fixed 4 problems in 1 file: 2 no-duplicate-vertices, 1 ring-winding, 1 closed-rings\./);
    assert.doesNotMatch(stderr, /D3/);
    assert.match(run(['--fix']).stderr, /Nothing was fixed/);
  });

  it('says that D3 needs a clockwise layer as it was, and the way that it gives turns it back', () => {
    const input = JSON.stringify(layer(CLOCKWISE, CLOCKWISE));
    const { cwd, run } = workspace({ 'a.geojson': input });
    const [, rule] = /D3 needs the old way[^]*--rule '(.*)'/.exec(run(['--fix']).stderr);
    assert.doesNotMatch(run(['--fix', '--rule', rule]).stderr, /D3/);
    assert.equal(readFileSync(join(cwd, 'a.geojson'), 'utf8'), input);
  });

  it('leaves the old file and no other if Ctrl-C comes while it writes', async () => {
    const input = JSON.stringify(layer(...Array(3).fill(feature(CLOCKWISE, { padding: 'x'.repeat(20e6) }))));
    const { cwd } = workspace({ 'a.geojson': input });
    const child = spawn(process.execPath, [BIN, '--fix'], { cwd, stdio: 'ignore' });
    const watcher = watch(cwd).once('change', () => child.kill('SIGINT'));
    const [, signal] = await once(child, 'exit');
    watcher.close();
    assert.deepEqual([signal, readdirSync(cwd)], ['SIGINT', ['a.geojson']]);
    assert.equal(readFileSync(join(cwd, 'a.geojson')).length, input.length);
  });
});

describe('a baseline', () => {
  const CONFIG = [{ baseline: 'lint/known.json', ignores: ['vendor'] }, { extends: ['ogc'] }];

  it("that the config names is used from the config's folder, unless a flag says otherwise", async () => {
    const { cwd, run, write } = workspace({ 'ringlint.config.json': CONFIG, 'data/a.geojson': BOWTIE });
    const below = (...args) => run(args, { cwd: join(cwd, 'data') }).status;
    assert.deepEqual([below(), below('--update-baseline'), below(), below('--no-baseline')], [2, 0, 0, 1]);
    write('data/none.json', { version: 1, files: {} });
    assert.equal(below('--baseline', 'none.json'), 1);
    assert.deepEqual((await lintFiles('data', { cwd }))[0].messages, []);
  });

  describe('follows a file that git has renamed', () => {
    needs('git');

    it('staged or committed, more than once, and an update records the new name', () => {
      const { cwd, run, git, write } = repository({ 'ringlint.config.json': CONFIG, 'a.geojson': BOWTIE });
      run(['--update-baseline']);
      for (const args of ['add .', 'commit -qm one', 'mv a.geojson b.geojson']) git(args);
      assert.deepEqual([run(['--staged']).status, run([]).status], [0, 0]);
      for (const args of ['commit -qm two', 'mv b.geojson c.geojson', 'commit -qm three']) git(args);
      assert.match(run([]).stderr, /still names ..\/a.geojson, which git has renamed/);
      write('copy.geojson', BOWTIE);
      assert.deepEqual([run(['c.geojson']).status, run(['copy.geojson']).status], [0, 1]);
      write('sound.geojson', SQUARE);
      run(['--update-baseline', 'sound.geojson']);
      assert.deepEqual(Object.keys(JSON.parse(readFileSync(join(cwd, 'lint/known.json'))).files), ['../c.geojson']);
    });
  });
});
