import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BOWTIE } from '../../helpers/geojson.js';
import { ROOT, workspace } from '../../helpers/workspace.js';

const OPEN = '{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]]]}';
const CLOSED = '{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1],[0,0]]]}';

function onWindows(files, args, settings) {
  const { cwd, run } = workspace(files);
  const NODE_OPTIONS = `--require ${JSON.stringify(join(ROOT, 'test/helpers/windows.cjs'))}`;
  const result = run(args, { env: { ...process.env, NODE_OPTIONS, DRIVE: cwd, ...settings }, timeout: 20_000 });
  return { ...result, names: readdirSync(cwd), read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

describe('with files that behave as on Windows', () => {
  for (const args of [['--fix'], ['--repair', '--merge']])
    it(`${args.join(' ')} closes a file before it replaces it`, () => {
      const { status, stdout, read } = onWindows({ 'a.geojson': OPEN }, args);
      assert.deepEqual([status, stdout, read('a.geojson')], [0, '', CLOSED]);
    });

  it('waits for a virus scanner to let go', () => {
    assert.equal(onWindows({ 'a.geojson': OPEN }, ['--fix'], { SCANNER_HOLDS: '3' }).read('a.geojson'), CLOSED);
  });

  it('gives up on a file that another program keeps open, and leaves it as it was', () => {
    const { status, stdout, stderr, names, read } = onWindows({ 'a.geojson': OPEN }, ['--fix'], {
      SCANNER_HOLDS: '99',
    });
    assert.deepEqual([status, names, read('a.geojson')], [1, ['a.geojson'], OPEN]);
    assert.match(stdout, /the file is as it was: .*open in another program/);
    assert.match(stderr, /Nothing was fixed/);
  });

  it('writes a baseline and a report at the top of a drive', () => {
    const { status, names } = onWindows({ 'a.geojson': BOWTIE }, ['--update-baseline', '-o', 'report.txt']);
    assert.deepEqual([status, names], [0, ['a.geojson', 'report.txt', 'ringlint-baseline.json']]);
  });

  it('ends when the reader of its output has gone', () => {
    assert.equal(onWindows({ 'a.geojson': BOWTIE }, [], { READER_GONE: '1' }).status, 1);
  });
});
