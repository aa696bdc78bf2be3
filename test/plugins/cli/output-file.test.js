import assert from 'node:assert/strict';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { BOWTIE, feature, layer, SQUARE } from '../../helpers/geojson.js';
import { childEnv, workspace } from '../../helpers/workspace.js';

describe('--output-file', () => {
  const roads = JSON.stringify(layer(feature(BOWTIE, { file: 'a', rule: 'b' })));

  for (const [name, content] of Object.entries({
    'roads.geojson': roads,
    'roads.bak': roads,
    'roads.js': `var roads = ${roads};`,
    'stops.csv': 'name,lon,lat\nA,1,2\n',
    'roads.dbf': 'a table',
    'track.gpx': '<gpx/>',
  })) {
    it(`does not replace ${name}`, () => {
      const { cwd, run } = workspace({ 'a.geojson': BOWTIE, [name]: content });
      const { status, stderr } = run(['a.geojson', '--repair', '-f', 'geojson', '-o', name]);
      assert.deepEqual([status, stderr.startsWith(`ringlint: ${name} is map data`)], [2, true]);
      assert.deepEqual(
        [name, 'a.geojson'].map((file) => readFileSync(join(cwd, file), 'utf8')),
        [content, JSON.stringify(BOWTIE)],
      );
    });
  }

  it('does not replace a table through a link', () => {
    const stops = 'name,lon,lat\nA,1,2\n';
    const { cwd, run } = workspace({ 'a.geojson': BOWTIE, 'stops.csv': stops });
    symlinkSync(join(cwd, 'stops.csv'), join(cwd, 'latest'));
    assert.equal(run(['a.geojson', '-o', 'latest']).status, 2);
    assert.equal(readFileSync(join(cwd, 'stops.csv'), 'utf8'), stops);
  });

  it('replaces a report of any format, with findings or without, whatever its name', () => {
    const { run } = workspace({ 'a.geojson': BOWTIE, 'b.geojson': SQUARE });
    const statusOf = (file, format) => run([file, '-f', format, '-o', 'report.geojson']).status;
    for (const format of ['geojson', 'json', 'sarif', 'html', 'github', 'stylish'])
      assert.equal(statusOf('a.geojson', format), 1, format);
    for (const format of ['geojson', 'json', 'stylish']) assert.equal(statusOf('b.geojson', format), 0, format);
  });

  it('does not replace a mended copy of the same run', () => {
    const { run } = workspace({ 'a.geojson': BOWTIE });
    assert.equal(run(['--repair', '--out-dir', 'out', '-o', 'out/a.geojson']).status, 2);
    assert.equal(run(['out']).status, 0);
  });

  it('is left as it was by a run that fails, however much had been found', () => {
    const config = `const kept = [];
      const hog = { meta: { messages: {} }, create: () => ({ Line() { kept.push(new Array(30_000).fill(0.5)); } }) };
      export default { extends: ['ogc'], plugins: { t: { rules: { hog } } }, rules: { 't/hog': 1 } };`;
    const { cwd, run } = workspace({
      'a.geojson': layer(...Array(900).fill(BOWTIE)),
      'b.geojson': layer(
        ...Array(900).fill({
          type: 'LineString',
          coordinates: [
            [0, 0],
            [1, 1],
          ],
        }),
      ),
      'ringlint.config.mjs': config,
      'report.txt': 'the last report',
    });
    const env = { ...childEnv(), NODE_OPTIONS: '--max-old-space-size=128' };
    assert.equal(run(['-f', 'json', '-o', 'report.txt'], { env }).status, 2);
    assert.deepEqual([readFileSync(join(cwd, 'report.txt'), 'utf8'), readdirSync(cwd).length], ['the last report', 4]);
    run(['a.geojson', '-f', 'json', '-o', 'report.txt']);
    assert.equal(JSON.parse(readFileSync(join(cwd, 'report.txt'), 'utf8'))[0].errorCount, 900);
  });
});

describe('a pipe that is too large to hold', () => {
  it('says so if there is no room for its temporary file', () => {
    const { cwd, run } = workspace();
    const folder = join(cwd, 'none');
    const env = { ...childEnv(), TMPDIR: folder, TEMP: folder };
    const { status, stderr } = run(['--stdin'], { env, input: Buffer.alloc(2 ** 25 + 1, ' ') });
    assert.equal(status, 2);
    assert.match(stderr, /^ringlint: Cannot write a temporary file in .*\n$/);
  });
});
