import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BOWTIE, feature, layer, line, point, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { box } from '../../helpers/random.js';
import { ROOT, workspace } from '../../helpers/workspace.js';
import { scribble } from '../../helpers/worst-cases.js';

const CONFIG = { extends: ['coverage', 'network'], rules: { 'no-overlapping-lines': ['error', { tolerance: 2000 }] } };
const FAULTY = [
  BOWTIE,
  polygon(box(10, 0, 14, 4).reverse()),
  polygon(ring('13 1, 17 2, 15 5'), ring('15 2, 15 3, 16 2')),
  line([20, 0], [29, 0]),
  line([22, 0.01], [25, 0.01], [25, 3]),
  line([27, -1], [28, 2]),
  feature(line([0, 0], null), { name: 'broken' }),
];
const USE = ['--baseline', 'ringlint-baseline.json'];

function baselined(...items) {
  const space = workspace({ 'ringlint.config.json': CONFIG, 'data/a.geojson': layer(...items) });
  assert.equal(space.run(['--update-baseline']).status, 0);
  return {
    ...space,
    stored: () => readFileSync(join(space.cwd, 'ringlint-baseline.json'), 'utf8'),
    rules: () => space.results(USE).flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId)),
  };
}

const ONLY_CHECKED = /^ringlint: Checked [^\n]*\n$/;

describe('a baseline', () => {
  it('of version 1 still holds every kind of finding, and is what is written today', () => {
    const stored = readFileSync(join(ROOT, 'test/plugins/cli/baseline-v1.json'), 'utf8');
    const { stdout, stderr, status } = workspace({
      'ringlint.config.json': CONFIG,
      'data/a.geojson': layer(...FAULTY),
      'ringlint-baseline.json': stored,
    }).run(USE);
    assert.deepEqual([stdout, status], ['', 0]);
    assert.match(stderr, ONLY_CHECKED);
    assert.equal(baselined(...FAULTY).stored(), stored);
  });

  it('brings nothing back when features are inserted and reordered and the file is reformatted', () => {
    const { write, run, cwd } = baselined(...FAULTY, polygon(scribble(300)));
    const reversed = (_, value) => (value?.type ? Object.fromEntries(Object.entries(value).reverse()) : value);
    write(
      'data/a.geojson',
      JSON.stringify(
        layer(polygon(box(50, 50, 51, 51)), polygon(scribble(300)), ...FAULTY.toReversed()),
        reversed,
        3,
      ).replaceAll(' 20,', ' 2e1,'),
    );
    const { stdout, stderr } = run(['--baseline', '../ringlint-baseline.json'], { cwd: join(cwd, 'data') });
    assert.equal(stdout, '');
    assert.match(stderr, ONLY_CHECKED);
  });

  const SWAPS = {
    'no-self-intersection': [BOWTIE, polygon(ring('0 0, 2 3, 2 0, 0 2'))],
    'ring-winding': [polygon(ring('0 0, 0 1, 1 1')), polygon(ring('0 0, 0 -1, -1 -1'))],
    'valid-geojson': [line([0, 0], null), line([1, 1], null)],
  };
  for (const [rule, [mended, fresh]] of Object.entries(SWAPS)) {
    it(`does not let a new fault of ${rule} hide behind a mended one, and says that the entry is stale`, () => {
      const { write, run, rules } = baselined(mended);
      write('data/a.geojson', layer(fresh));
      assert.deepEqual(rules(), [rule]);
      assert.match(run(USE).stderr, /has 1 stale entry, for data\/a.geojson/);
    });
  }

  it('does not let one hide past the cap on findings', () => {
    const { write, rules } = baselined(polygon(scribble(300)));
    write(
      'data/a.geojson',
      layer(polygon(scribble(300).map(([x, y]) => (x > 0.999 || x < 0.99 ? [x, y] : [x, y + 1e-13])))),
    );
    assert.ok(rules().includes('no-self-intersection'));
  });

  it('holds a fault of the whole file feature by feature', () => {
    const points = Array.from({ length: 30 }, (_, i) => point(200 + i, 0));
    const { write, rules } = baselined(...points);
    write('data/a.geojson', layer(...points, ...[1, 2, 3, 4, 5].map((x) => point(x, 0)), point(10, 95)));
    assert.deepEqual(rules(), ['coordinate-range']);
  });

  it('never takes in a file that cannot be read, and keeps its old entries', () => {
    const { write, run, stored } = baselined(BOWTIE);
    const before = stored();
    write('data/a.geojson', '{');
    assert.deepEqual([run(['--update-baseline']).status, stored()], [1, before]);
  });

  it('keeps the files that were not linted, and drops those that are gone', () => {
    const { cwd, write, run, stored } = baselined(BOWTIE);
    write('b.geojson', BOWTIE);
    run(['b.geojson', '--update-baseline']);
    assert.deepEqual(Object.keys(JSON.parse(stored()).files), ['b.geojson', 'data/a.geojson']);
    rmSync(join(cwd, 'data'), { recursive: true });
    assert.match(run(USE).stderr, /stale/);
    run(['--update-baseline']);
    assert.deepEqual(Object.keys(JSON.parse(stored()).files), ['b.geojson']);
  });

  it('is not overwritten if it is something else', () => {
    const { run } = workspace({ 'a.geojson': SQUARE, 'new.json': { version: 2 } });
    for (const [name, message] of [
      ['a.geojson', /is not a ringlint baseline/],
      ['new.json', /needs a newer ringlint/],
    ]) {
      assert.match(run(['--update-baseline', '--baseline', name]).stderr, message);
    }
    assert.equal(run(['--baseline', 'missing.json']).status, 2);
  });
});

describe('a baseline in which a rule between features stopped', () => {
  // As written when each line was paired with every other.
  const stored = { version: 1, files: { 'a.geojson': ['no-overlapping-lines stopped 131bf980fb46'] } };
  const pieces = Array.from({ length: 120 }, (_, i) => line([i >> 1, 0], [(i >> 1) + 0.5, 0]));
  const findingsOn = (last) => {
    const space = workspace({ 'ringlint-baseline.json': stored, 'a.geojson': layer(...pieces, last) });
    const [{ messages }] = JSON.parse(space.run([...USE, '--format', 'json', 'a.geojson']).stdout);
    return messages.filter(({ featureIndex }) => featureIndex === 120).length;
  };

  it('covers the faults that it did not list, until the feature changes', () => {
    assert.equal(findingsOn(line([0, 0], [60, 0])), 0);
    assert.equal(findingsOn(line([0, 0], [61, 0])), 60);
  });
});
