import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { BOWTIE, SQUARE } from './helpers/geojson.js';
import { exec, needs } from './helpers/programs.js';
import { repository } from './helpers/repository.js';
import { ROOT, workspace } from './helpers/workspace.js';

const OPEN = '{"type":"Polygon","coordinates":[[[0,0],[1,0],[0,1]]]}';

describe('the packed package, with husky and lint-staged', () => {
  needs('git');
  needs('tar');

  let packed;
  before(() => {
    // A copy without scripts, since packing would otherwise build again under the other tests.
    const manifest = { ...JSON.parse(readFileSync(join(ROOT, 'package.json'))), scripts: {} };
    const { cwd } = workspace({ 'package.json': manifest });
    cpSync(join(ROOT, 'dist'), join(cwd, 'dist'), { recursive: true });
    exec(cwd, 'tar', '-xzf', exec(cwd, 'npm', 'pack', '--silent', '--offline').trim());
    packed = join(cwd, 'ringlint');
    renameSync(join(cwd, 'package'), packed);
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  });

  /** A repository as `npm install` and `husky init` leave it. */
  function project(files) {
    const space = repository({ '.gitignore': 'node_modules\n', 'package.json': {}, ...files });
    const bin = join(space.cwd, 'node_modules/.bin');
    mkdirSync(bin, { recursive: true });
    symlinkSync(join(packed, 'dist/bin.cjs'), join(bin, 'ringlint'));
    for (const name of ['husky', 'lint-staged']) symlinkSync(join(ROOT, 'node_modules/.bin', name), join(bin, name));
    space.git('commit -m first');
    exec(space.cwd, join(bin, 'husky'));
    const commit = (changes) => {
      for (const [name, content] of Object.entries(changes)) space.write(name, content);
      space.git('add .');
      return space.git('commit -m next');
    };
    return { ...space, commit, install: () => exec(space.cwd, join(bin, 'ringlint'), '--install-hook') };
  }

  it("blocks a bowtie after --install-hook, and keeps husky's other commands", () => {
    const { cwd, install, commit } = project({ '.husky/pre-commit': 'echo the others ran\nexit 0\n' });
    assert.match(install(), /^Added to \.husky.pre-commit/);
    install();
    assert.equal(readFileSync(join(cwd, '.husky/pre-commit'), 'utf8').match(/--staged/g).length, 1);
    const bad = commit({ 'a.geojson': BOWTIE });
    assert.deepEqual([bad.status, /crosses itself/.test(bad.stderr)], [1, true]);
    const good = commit({ 'a.geojson': SQUARE });
    assert.deepEqual([good.status, /the others ran/.test(good.stderr)], [0, true]);
  });

  it('fixes and blocks under lint-staged, as the manual sets it up', () => {
    const [recipe] = /^\{ "lint-staged".*/m.exec(readFileSync(join(ROOT, 'docs/teams.md'), 'utf8'));
    const { git, commit } = project({ 'package.json': recipe, '.husky/pre-commit': 'lint-staged\n' });
    const bad = commit({ '-1.geojson': BOWTIE });
    assert.deepEqual([bad.status, /crosses itself/.test(bad.stderr)], [1, true]);
    assert.equal(commit({ '-1.geojson': OPEN, 'other.json': {} }).status, 0);
    assert.match(git('show HEAD:-1.geojson').stdout, /\[0,1\],\[0,0\]/);
  });

  it('sees after lint-staged what a deleted file leaves uncovered', () => {
    const { git, install, commit } = project({
      'package.json': { 'lint-staged': { '*.geojson': 'ringlint --ignore-unknown --fix' } },
      '.husky/pre-commit': 'lint-staged\n',
      'ringlint.config.json': [
        { layers: { parcels: { files: ['parcels'] } } },
        { files: ['houses.geojson'], rules: { 'covered-by': [2, { layer: 'parcels' }] } },
      ],
      'houses.geojson': SQUARE,
      'parcels/1.geojson': SQUARE,
      'parcels/2.geojson': { type: 'Polygon', coordinates: [SQUARE.coordinates[0].map(([x, y]) => [x + 50, y])] },
    });
    install();
    git('rm parcels/1.geojson');
    const { status, stderr } = commit({});
    assert.deepEqual([status, /covered-by/.test(stderr)], [1, true]);
  });
});
