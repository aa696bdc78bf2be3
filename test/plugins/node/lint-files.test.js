import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { lintFiles } from '../../../plugins/node/index.js';
import { BOWTIE, SQUARE } from '../../helpers/geojson.js';
import { workspace } from '../../helpers/workspace.js';

async function countsIn(cwd, paths, options) {
  const results = await lintFiles(paths, { cwd, ...options });
  return Object.fromEntries(
    results.map(({ filePath, errorCount, warningCount }) => [relative(cwd, filePath), `${errorCount}/${warningCount}`]),
  );
}

describe('lintFiles', () => {
  const { cwd } = workspace({
    'a.geojson': BOWTIE,
    'b [1]/c (2).GEOJSON': SQUARE,
    'b [1]/d.json': BOWTIE,
    'broken.geojson': '{',
    'package.json': { type: 'module' },
    'notes.txt': SQUARE,
    'node_modules/e.geojson': BOWTIE,
    '.cache/f.geojson': BOWTIE,
  });

  it('walks folders, skipping what is not data', async () => {
    assert.deepEqual(await countsIn(cwd, ['.', 'a.geojson']), {
      'a.geojson': '1/0',
      'b [1]/c (2).GEOJSON': '0/0',
      'b [1]/d.json': '1/0',
      'broken.geojson': '1/0',
    });
  });

  it('takes globs, and paths that only look like them', async () => {
    assert.deepEqual(Object.keys(await countsIn(cwd, ['**/*.json', '*.txt'])), ['b [1]/d.json', 'notes.txt']);
    assert.deepEqual(Object.keys(await countsIn(cwd, ['b [1]/c (2).GEOJSON', 'b [1]/*.json'])), [
      'b [1]/c (2).GEOJSON',
      'b [1]/d.json',
    ]);
  });

  it('lints whatever is named', async () => {
    assert.deepEqual(await countsIn(cwd, ['package.json', '.cache']), {
      'package.json': '1/0',
      '.cache/f.geojson': '1/0',
    });
  });

  it('rejects a path that matches nothing', () =>
    assert.rejects(lintFiles(['a.geojson', '*.shp'], { cwd }), /No files to lint match "\*\.shp"/));

  it('reports links that lead nowhere, and survives one that leads back', async () => {
    const { cwd } = workspace({ 'a/z.geojson': SQUARE });
    symlinkSync('..', join(cwd, 'a/up'));
    symlinkSync('loop.geojson', join(cwd, 'a/loop.geojson'));
    symlinkSync('gone', join(cwd, 'a/dangling.geojson'));
    assert.deepEqual(await countsIn(cwd, ['.']), {
      'a/dangling.geojson': '1/0',
      'a/loop.geojson': '1/0',
      'a/z.geojson': '0/0',
    });
  });

  it('finds the config above, and matches its globs from there', async () => {
    const { cwd } = workspace({
      'ringlint.config.mjs': `export default [
        { ignores: ['data/vendor', '!data/vendor/ours.geojson'] },
        { extends: ['ogc'], ignores: ['data/old/**'] },
        { files: ['data/drafts/**'], rules: { 'no-self-intersection': 'warn' } },
      ]`,
      ...Object.fromEntries(
        ['a', 'drafts/b', 'old/c', 'vendor/d', 'vendor/ours'].map((name) => [`data/${name}.geojson`, BOWTIE]),
      ),
    });
    assert.deepEqual(await countsIn(join(cwd, 'data'), ['.']), {
      'a.geojson': '1/0',
      'drafts/b.geojson': '0/1',
      'vendor/ours.geojson': '1/0',
    });
  });

  it('warns of a file for which no rule is on', async () => {
    assert.deepEqual(await countsIn(cwd, ['a.geojson'], { config: { files: ['x/**'], extends: ['ogc'] } }), {
      'a.geojson': '0/1',
    });
  });
});
