import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { feature, layer, polygon } from '../../helpers/geojson.js';
import { box } from '../../helpers/random.js';
import { shape, shapes } from '../../helpers/shapefile.js';
import { BIN, workspace } from '../../helpers/workspace.js';

const lots = (ring, name = 'Café 😀') => [0, 1].map(() => feature(polygon(ring), { name }));
const [WRONG, RIGHT] = [box(0, 0, 4, 4).reverse(), box(0, 0, 4, 4)];

describe('--fix', () => {
  const pretty = (ring, name) => JSON.stringify(layer(...lots(ring, name)), null, 1).replaceAll('\n', '\r\n');
  const ENCODINGS = {
    'a byte-order mark': (ring) => Buffer.from(`\ufeff${pretty(ring)}`),
    'UTF-16 LE': (ring) => Buffer.from(`\ufeff${pretty(ring)}`, 'utf16le'),
    'UTF-16 BE': (ring) => Buffer.from(`\ufeff${pretty(ring)}`, 'utf16le').swap16(),
    'Windows-1252': (ring) => Buffer.from(pretty(ring, 'Café'), 'latin1'),
    'a feature on each line': (ring) =>
      Buffer.from(
        lots(ring)
          .map((item) => JSON.stringify(item))
          .join('\n'),
      ),
  };
  for (const [name, encode] of Object.entries(ENCODINGS)) {
    it(`keeps ${name}`, () => {
      const { cwd, run } = workspace({ 'a.geojson': encode(WRONG) });
      assert.doesNotMatch(run(['--fix']).stdout, /ring-winding/);
      assert.deepEqual(readFileSync(join(cwd, 'a.geojson')), encode(RIGHT));
    });
  }

  it('keeps the mode and a link, and does not touch a file with nothing to fix', () => {
    const { cwd, run } = workspace({ 'real.txt': polygon(WRONG) });
    chmodSync(join(cwd, 'real.txt'), 0o751);
    symlinkSync('real.txt', join(cwd, 'a.geojson'));
    assert.match(run([]).stdout, /1 can be fixed with --fix/);
    assert.equal(run(['--fix']).stdout, '');
    const { mode, ino } = statSync(join(cwd, 'real.txt'));
    run(['--fix']);
    assert.deepEqual(
      [mode & 0o777, statSync(join(cwd, 'real.txt')).ino, lstatSync(join(cwd, 'a.geojson')).isSymbolicLink()],
      [0o751, ino, true],
    );
  });

  it('writes nothing in a dry run, and gives the text', () => {
    const { cwd, results } = workspace({ 'a.geojson': polygon(WRONG) });
    const [{ output, messages }] = results(['--fix-dry-run']);
    assert.deepEqual(
      [output, messages, readFileSync(join(cwd, 'a.geojson'), 'utf8')],
      [JSON.stringify(polygon(RIGHT)), [], JSON.stringify(polygon(WRONG))],
    );
  });

  it('leaves the old file when the disk takes no more', () => {
    const text = JSON.stringify(layer(...Array(200).fill(polygon(WRONG))));
    const { cwd } = workspace({ 'a.geojson': text });
    const { status, stdout } = spawnSync(
      'sh',
      ['-c', 'trap "" XFSZ; ulimit -f 4; exec "$0" "$1" --fix', process.execPath, BIN],
      { cwd, encoding: 'utf8' },
    );
    assert.match(stdout, /Cannot write the fixes, so the file is as it was/);
    assert.deepEqual(
      [status, readdirSync(cwd), readFileSync(join(cwd, 'a.geojson'), 'utf8')],
      [1, ['a.geojson'], text],
    );
  });

  it('says that it does not rewrite a shapefile', () => {
    const { shp } = shapes(5, [shape(5, [RIGHT])]);
    const { cwd, run } = workspace({ 'a.shp': shp });
    assert.match(run(['--fix']).stdout, /ring-winding\n.*a shapefile is never rewritten/);
    assert.deepEqual(readFileSync(join(cwd, 'a.shp')), shp);
  });
});
