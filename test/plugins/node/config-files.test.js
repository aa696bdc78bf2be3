import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { matcherFor } from '../../../src/project/globs.js';
import { lintFiles } from '../../../plugins/node/index.js';
import { BOWTIE, SQUARE } from '../../helpers/geojson.js';
import { ROOT, workspace } from '../../helpers/workspace.js';

const NO_POLYGONS = { rules: { 'geometry-types': [2, { allow: ['Point'] }] } };
const TEXT = JSON.stringify(NO_POLYGONS);
const TYPED = `const config: object = ${TEXT}; export default config;`;
const ENCODINGS = {
  'UTF-8 with a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
};

describe('config files', () => {
  it('may be CommonJS', () => {
    const { run } = workspace({ 'a.geojson': SQUARE, 'ringlint.config.cjs': `module.exports = ${TEXT}` });
    assert.match(run([]).stdout, /geometry-types/);
  });

  for (const extension of ['ts', 'mts', 'cts'])
    it(`may be .${extension}, with the project's jiti`, () => {
      const { cwd, run } = workspace({ 'a.geojson': SQUARE, [`ringlint.config.${extension}`]: TYPED });
      mkdirSync(join(cwd, 'node_modules'));
      symlinkSync(join(ROOT, 'node_modules/jiti'), join(cwd, 'node_modules/jiti'), 'junction');
      assert.match(run([]).stdout, /geometry-types/);
    });

  it('in TypeScript are otherwise loaded by Node, or refused with the reason', () => {
    const { status, stdout, stderr } = workspace({ 'a.geojson': SQUARE, 'ringlint.config.mts': TYPED }).run([]);
    assert.equal(status, process.features.typescript ? 1 : 2);
    assert.match(stdout + stderr, process.features.typescript ? /geometry-types/ : /config\.mts: .*Node 22\.18.*jiti/);
  });

  for (const [name, encode] of Object.entries(ENCODINGS)) {
    it(`are read in ${name}, and so is a baseline`, () => {
      const { cwd, run, write } = workspace({ 'é.geojson': SQUARE, 'ringlint.config.json': encode(TEXT) });
      assert.match(run([]).stdout, /geometry-types/);
      run(['--update-baseline']);
      write('known.json', encode(readFileSync(join(cwd, 'ringlint-baseline.json'), 'utf8')));
      assert.equal(run(['--baseline', 'known.json']).status, 0);
    });

    it(`are imported in ${name}, with their own imports`, () => {
      const files = {
        'a.geojson': SQUARE,
        'other.mjs': `export default ${TEXT}`,
        'ringlint.config.mjs': encode(`export { default } from './other.mjs'`),
      };
      const { cwd, run } = workspace(files);
      assert.match(run([]).stdout, /geometry-types/);
      assert.deepEqual(readdirSync(cwd), Object.keys(files));
    });
  }
});

describe("a config's globs", () => {
  const FILES = ['a.geojson', 'a.shp', 'data/b.geojson', 'data/b.shp', 'data/keep/c.shp'];
  for (const [globs, matched, otherwise] of [
    [['**/*', '!**/*/'], FILES],
    [
      ['**/*', '!**/*/', '!**/*.geojson'],
      ['a.shp', 'data/b.shp', 'data/keep/c.shp'],
    ],
    [
      ['**/*', '!**/*.geojson', '!**/*/'],
      ['a.shp', 'data/b.shp', 'data/keep/c.shp'],
    ],
    [
      ['data/*', '!data/*/'],
      ['data/b.geojson', 'data/b.shp'],
    ],
    [
      ['data', '!data/keep/'],
      ['data/b.geojson', 'data/b.shp'],
    ],
    [['*/'], ['data/b.geojson', 'data/b.shp', 'data/keep/c.shp']],
    [['!*/'], ['a.geojson', 'a.shp'], true],
  ])
    it(globs.join(' '), () => assert.deepEqual(FILES.filter(matcherFor(globs, otherwise)), matched));
});

describe('a path through a symbolic link', () => {
  const { cwd, run } = workspace({
    'real/data/a.geojson': SQUARE,
    'real/ringlint.config.json': { files: ['data/**'], ...NO_POLYGONS },
  });
  const [real, link] = ['real', 'link'].map((name) => join(cwd, name));
  before(() => {
    symlinkSync(real, link, 'junction');
    symlinkSync(join(real, 'data'), join(cwd, 'deep'), 'junction');
  });

  for (const [what, args] of Object.entries({
    'a file': [join(link, 'data/a.geojson')],
    'a folder inside': [join(cwd, 'deep')],
    'a glob': [join(link, '**/*.geojson')],
    'the config': ['--config', join(link, 'ringlint.config.json')],
    'standard input': ['--stdin', '--stdin-filename', join(link, 'data/new.geojson')],
  }))
    it(`to ${what} still meets the globs`, () => {
      assert.match(run(args, { cwd: real, input: JSON.stringify(SQUARE) }).stdout, /geometry-types/);
    });

  it('finds its entries in a baseline', () => {
    run(['--update-baseline', '--baseline', join(link, 'known.json')], { cwd: real });
    assert.deepEqual(Object.keys(JSON.parse(readFileSync(join(real, 'known.json'))).files), ['data/a.geojson']);
    assert.equal(run(['--baseline', 'known.json', link], { cwd: real }).status, 0);
  });

  it('is given back by lintFiles as it was named', async () => {
    const path = join(real, 'data/a.geojson');
    const [{ filePath, errorCount }] = await lintFiles(path, { cwd: link });
    assert.deepEqual([filePath, errorCount], [path, 1]);
  });
});

describe('a file whose name starts with a dash', () => {
  it('is a path, as pre-commit passes it', () => {
    const { results } = workspace({ '-1.geojson': BOWTIE, '-o.geojson': BOWTIE });
    const counts = results(['--ignore-unknown', '-1.geojson', '-o.geojson']).map(({ errorCount }) => errorCount);
    assert.deepEqual(counts, [1, 1]);
  });
});
