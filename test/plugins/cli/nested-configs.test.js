import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { BOWTIE, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { needs } from '../../helpers/programs.js';
import { repository } from '../../helpers/repository.js';
import { workspace } from '../../helpers/workspace.js';

const NO_POLYGONS = { rules: { 'geometry-types': [2, { allow: ['Point'] }] } };
const MONOREPO = {
  'a/ringlint.config.json': [{ ignores: ['old'] }, { files: ['data/**'], ...NO_POLYGONS }],
  'a/data/x.geojson': SQUARE,
  'a/old/x.geojson': BOWTIE,
  'b/ringlint.config.mjs': `export default { rules: { 'no-self-intersection': 1 } }`,
  'b/x.geojson': BOWTIE,
  'x.geojson': BOWTIE,
};
const EACH_BY_ITS_OWN = [
  'a/data/x.geojson geometry-types 2',
  'b/x.geojson no-self-intersection 1',
  'x.geojson no-self-intersection 2',
];

const findingsOf = ({ cwd, results }, args, options) =>
  results(['--nested-configs', ...args], options).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, severity }) => `${relative(cwd, filePath).replaceAll('\\', '/')} ${ruleId} ${severity}`),
  );

describe('--nested-configs', () => {
  for (const args of [[], ['--concurrency', '2'], ['--ignore-unknown', ...Object.keys(MONOREPO)]])
    it(`gives each file the nearest config, with [${args.slice(0, 2)}]`, () => {
      assert.deepEqual(findingsOf(workspace(MONOREPO), args), EACH_BY_ITS_OWN);
    });

  it('does so for standard input and --print-config', () => {
    const space = workspace(MONOREPO);
    const input = JSON.stringify(SQUARE);
    assert.deepEqual(findingsOf(space, ['--stdin', '--stdin-filename', 'a/data/x.geojson'], { input }), [
      EACH_BY_ITS_OWN[0],
    ]);
    assert.match(space.run(['--nested-configs', '--print-config', 'a/data/x.geojson']).stdout, /geometry-types/);
  });

  it('is suggested by a run that passes over a config', () => {
    const { run, write } = workspace(MONOREPO);
    assert.match(run([]).stderr, /Passed over a.ringlint.config.json, b.ringlint.config.mjs\. With --nested-configs/);
    assert.match(run(['-c', 'a/ringlint.config.json']).stderr, /Passed over b.ringlint.config.mjs\./);
    for (const args of [['--nested-configs'], ['--no-config-lookup'], ['x.geojson']])
      assert.doesNotMatch(run(args).stderr, /Passed over/);
    write('a/ringlint.config.ts', '');
    assert.match(run(['--nested-configs']).stderr, /Passed over a.ringlint.config.ts, since ringlint.config.json is/);
  });

  it('keeps a baseline for each config, or one for all', () => {
    const { cwd, run, write } = workspace(MONOREPO);
    const status = (...args) => run(['--nested-configs', '--max-warnings=0', ...args]).status;
    assert.deepEqual([status('--update-baseline', '--baseline=all.json'), status('--baseline=all.json')], [0, 0]);
    assert.match(run(['--nested-configs', '--update-baseline']).stderr, /"ringlint-baseline.json" } to a.ringlint/);
    assert.ok(existsSync(join(cwd, 'b/ringlint-baseline.json')));
    write('a/ringlint.config.json', [...MONOREPO['a/ringlint.config.json'], { baseline: 'ringlint-baseline.json' }]);
    assert.deepEqual([status('a'), status('a', 'b')], [0, 1]);
  });

  it("keeps another config's files out of a merged layer", () => {
    const space = workspace({
      'ringlint.config.json': { merge: true, rules: { 'no-overlapping-polygons': 2 } },
      'a.geojson': SQUARE,
      'pkg/ringlint.config.json': { extends: ['ogc'] },
      'pkg/a.geojson': SQUARE,
    });
    assert.deepEqual(findingsOf(space, []), []);
  });

  it('says which config a hint is for', () => {
    assert.match(workspace(MONOREPO).run(['--nested-configs']).stdout, /Under b.ringlint.config.mjs:\n.*--repair/);
  });

  describe('in a commit', () => {
    needs('git');

    it('gives each file the nearest config', () => {
      assert.deepEqual(findingsOf(repository(MONOREPO), ['--staged']), EACH_BY_ITS_OWN);
    });

    it("lints another package's files when their layer changes, and is not stopped by a third's broken config", () => {
      const space = repository({
        'shared/1.geojson': SQUARE,
        'shared/2.geojson': polygon(ring('50 0, 51 0, 51 1')),
        'town/houses.geojson': SQUARE,
        'town/ringlint.config.json': {
          layers: { parcels: { files: ['../shared/*.geojson'] } },
          rules: { 'covered-by': [2, { layer: 'parcels' }] },
        },
        'other/ringlint.config.json': '{',
      });
      for (const args of ['commit -m first', 'rm shared/1.geojson']) space.git(args);
      assert.deepEqual(findingsOf(space, ['--staged']), ['town/houses.geojson covered-by 2']);
      assert.match(space.run(['--staged', '--nested-configs']).stderr, /Passed over: Cannot load .*other/);
    });
  });
});
