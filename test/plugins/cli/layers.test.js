import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { lint } from '../../../plugins/api/index.js';
import { lintFiles } from '../../../plugins/node/index.js';
import { feature, layer, line, path, point, polygon, ring } from '../../helpers/geojson.js';
import { exec, needs } from '../../helpers/programs.js';
import { box } from '../../helpers/random.js';
import { workspace } from '../../helpers/workspace.js';

const plot = (name, ...sides) => feature(polygon(box(...sides)), { name });
const inSystem = (code, collection) => ({ ...collection, crs: { type: 'name', properties: { name: `EPSG:${code}` } } });
const summary = (results) =>
  results.flatMap(({ filePath, messages }) => messages.map(({ ruleId }) => `${basename(filePath)} ${ruleId}`));
const MERGED = [{ files: ['regions/**'], merge: true, extends: ['coverage'] }];
/** Three by three squares, each in a file. */
const REGIONS = Object.fromEntries(
  Array.from({ length: 9 }, (_, i) => [
    `regions/${i}.geojson`,
    plot(`R${i}`, i % 3, Math.floor(i / 3), (i % 3) + 1, Math.floor(i / 3) + 1),
  ]),
);
const WIDER = plot('R0', 0, 0, 1.5, 1);

describe('merged files', () => {
  const files = { ...REGIONS, 'regions/0.geojson': WIDER };

  it('are suggested where each has one feature', () => {
    const { run } = workspace(files);
    const { status, stderr } = run(['--preset', 'coverage']);
    assert.deepEqual([status, /9 files have one feature each.*--merge/.test(stderr)], [0, true]);
    assert.doesNotMatch(run([]).stderr + run(['--preset', 'coverage', '--merge']).stderr, /one feature each/);
  });

  it('get the findings of one layer, each on its own file and naming the other', () => {
    const { cwd, results } = workspace(files);
    const [{ filePath, messages }, ...rest] = results(['--preset', 'coverage', '--merge']).filter(
      ({ errorCount }) => errorCount,
    );
    const [whole] = lint(layer(...Object.values(files)), { extends: ['coverage'] });
    assert.deepEqual([basename(filePath), rest, messages.length], ['1.geojson', [], 1]);
    const [{ message, featureIndex, line: row, geometry, related }] = messages;
    assert.match(message, /"R1".*"R0"\) in regions\/0\.geojson/);
    assert.deepEqual([featureIndex, row, geometry], [0, 1, whole.geometry]);
    assert.deepEqual(related, [{ featureIndex: 0, filePath: join(cwd, 'regions/0.geojson') }]);
  });

  it('locate the findings of a feature that has some of its own too', () => {
    const turned = layer(feature(polygon(box(0.5, 0, 2, 1).reverse())), plot('C', 1.5, 0, 3, 1));
    const { results } = workspace({ 'a.geojson': WIDER, 'b.geojson': JSON.stringify(turned, null, 1) });
    const [, { messages }] = results(['--preset', 'coverage', '--merge']);
    assert.deepEqual(messages.map(({ ruleId, featureIndex }) => `${featureIndex} ${ruleId}`).sort(), [
      '0 no-overlapping-polygons',
      '0 ring-winding',
      '1 no-overlapping-polygons',
    ]);
    assert.match(messages.at(-1).message, /"C"\) overlaps feature 0 by/);
  });

  it('hold one file against the rest, and leave the faults of others out', async () => {
    const { cwd, results } = workspace({ ...files, 'ringlint.config.json': MERGED });
    assert.deepEqual(summary(results(['regions/0.geojson'])), ['0.geojson no-overlapping-polygons']);
    assert.deepEqual(summary(await lintFiles('regions/0.geojson', { cwd })), ['0.geojson no-overlapping-polygons']);
    assert.deepEqual(summary(results(['regions/8.geojson'])), []);
    const input = JSON.stringify(plot('R8', 1.5, 2, 3, 3));
    assert.deepEqual(summary(results(['--stdin', '--stdin-filename', 'regions/8.geojson'], { input })), [
      '8.geojson no-overlapping-polygons',
    ]);
  });

  it('share a baseline, whichever of them is linted', () => {
    const { run, write } = workspace({ ...files, 'ringlint.config.json': [...MERGED, { baseline: 'known.json' }] });
    run(['--update-baseline']);
    for (const args of [[], ['regions/0.geojson'], ['regions/1.geojson']]) {
      const { status, stderr } = run(args);
      assert.deepEqual([status, /stale/.test(stderr)], [0, false], String(args));
    }
    write('regions/0.geojson', plot('R0', 0, 0, 1.6, 1));
    assert.equal(run(['regions/0.geojson']).status, 1);
  });

  it('take the lower severity of the two files', () => {
    const off = { files: ['regions/0.geojson'], rules: { 'no-overlapping-polygons': 'warn' } };
    const { run } = workspace({ ...files, 'ringlint.config.json': [...MERGED, off] });
    assert.match(run([]).stdout, /0 errors, 1 warning/);
  });

  it('say so if a neighbour cannot be read, or is in another system', () => {
    const { run, results, write } = workspace({
      ...REGIONS,
      'regions/3.geojson': '{"type": "Feature", ',
      'ringlint.config.json': MERGED,
    });
    assert.deepEqual(summary(results(['regions/8.geojson'])), ['3.geojson null']);
    write('regions/3.geojson', inSystem(2056, layer(plot('R3', 0, 1, 1, 2))));
    const { status, stderr } = run([]);
    assert.deepEqual(
      [status, /regions\/3.geojson is in EPSG:2056, but regions\/0.geojson is in degrees/.test(stderr)],
      [2, true],
    );
  });

  it('are fixed and repaired, also where the fault is between two of them', () => {
    const { cwd, run, results } = workspace({
      'a.geojson': polygon(ring('0 0, 0 2, 0 2, 2 2, 2 0')),
      'b.geojson': layer(plot('B', 2, 0, 3, 1), plot('C', 2.5, 0.5, 4, 0.75)),
    });
    const flags = ['--merge', '--preset', 'coverage', '--rule', 'shared-vertices: error'];
    const remaining = ['b.geojson no-overlapping-polygons'];
    assert.deepEqual(summary(results([...flags, '--repair-dry-run'])), remaining);
    assert.match(run([...flags, '--repair']).stderr, /Made 1 repair/);
    assert.deepEqual(JSON.parse(readFileSync(join(cwd, 'a.geojson'))), polygon(ring('0 0, 2 0, 2 1, 2 2, 0 2')));
    assert.deepEqual(summary(results(flags)), remaining);
  });
});

const PARCELS = {
  'parcels/a.geojson': layer(plot('A', 0, 0, 2, 2)),
  'parcels/b.geojson': layer(plot('B', 2, 0, 4, 2)),
};
const BUILDINGS = { 'buildings.geojson': layer(plot('house', 1, 1, 3, 1.5)) };
const configWith = (parcels, rule = 'covered-by') => ({
  'ringlint.config.json': [
    { layers: { parcels } },
    { files: ['buildings.geojson'], rules: { [rule]: ['error', { layer: 'parcels' }] } },
  ],
});

describe('named layers', () => {
  it('are read from several files, even ignored ones, and a finding names the one', () => {
    const config = configWith({ files: ['parcels/*.geojson'] }, 'no-overlap-with');
    config['ringlint.config.json'].push({ ignores: ['parcels'] });
    const { cwd, results, run } = workspace({ ...PARCELS, ...BUILDINGS, ...config });
    const [{ messages }, ...rest] = results([]);
    assert.deepEqual([rest, messages.length], [[], 2]);
    assert.match(messages[1].message, /"B"\) of layer "parcels" in parcels\/b.geojson/);
    assert.deepEqual(messages[1].related, [
      { featureIndex: 0, filePath: join(cwd, 'parcels/b.geojson'), layer: 'parcels' },
    ]);
    assert.match(run(['-f', 'html']).stdout, /"name":"buildings.geojson".*"name":"parcels\/a.geojson"/s);
  });

  it('can be part of a file, and be named on the command line', () => {
    const { cwd, run } = workspace({
      ...PARCELS,
      ...BUILDINGS,
      ...configWith({ files: ['parcels'], where: { name: 'A' } }),
    });
    assert.equal(run(['buildings.geojson']).status, 1);
    assert.equal(run(['buildings.geojson', '--layer', 'parcels=parcels/*']).status, 0);
    assert.equal(
      run(['../buildings.geojson', '--layer', 'parcels=a.geojson', '--layer', 'parcels=b.geojson'], {
        cwd: join(cwd, 'parcels'),
      }).status,
      0,
    );
  });

  describe('in the same file as the layers that refer to them', () => {
    const parts = {
      'wards.geojson': layer(plot('W', 0, 0, 4, 4)),
      'lakes.geojson': layer(plot('L', 0, 0, 1, 1)),
      'stops.geojson': layer(point(2, 2), point(5, 5)),
      'huts.geojson': layer(plot('dry', 2, 2, 3, 3), plot('wet', 0.5, 0.5, 2, 2)),
    };
    const city = zipSync(
      Object.fromEntries(Object.entries(parts).map(([name, own]) => [name, strToU8(JSON.stringify(own))])),
    );
    const inCity = (name) => ({ files: ['city.zip'], layer: `${name}.geojson` });
    const project = (...blocks) =>
      workspace({
        'city.zip': city,
        'ringlint.config.json': [{ layers: { wards: inCity('wards'), lakes: inCity('lakes') } }, ...blocks],
      });

    it('are held against just the layers that blocks single out', () => {
      const { results } = project(
        { ...inCity('stops'), rules: { 'covered-by': ['error', { layer: 'wards' }] } },
        { ...inCity('huts'), rules: { 'no-overlap-with': ['error', { layer: 'lakes' }] } },
      );
      assert.deepEqual(
        results([])[0]
          .messages.map(({ layer, ruleId, featureIndex }) => `${layer} ${ruleId} ${featureIndex}`)
          .sort(),
        ['huts.geojson no-overlap-with 1', 'stops.geojson covered-by 1'],
      );
    });

    it('do not pass if a block misspells its layer', () => {
      const { status, stdout } = project({ ...inCity('stop'), extends: ['ogc'] }).run([]);
      assert.equal(status, 1);
      assert.match(
        stdout,
        /block for the layer "stop.geojson", but this file has no such layer, only .*"stops.geojson"/,
      );
    });

    it('need "files" in such a block, and no "merge"', () => {
      assert.throws(() => lint(point(0, 0), { layer: 'a' }), /needs "files"/);
      assert.throws(() => lint(point(0, 0), { ...inCity('huts'), merge: true }), /cannot have "merge"/);
      assert.throws(() => lint(point(0, 0), { files: ['a'], layer: 1 }), /"layer"/);
    });
  });

  it('do not hold a feature against itself', () => {
    const { results } = workspace({ ...BUILDINGS, ...configWith({ files: ['*.geojson'] }, 'no-overlap-with') });
    assert.deepEqual(summary(results([])), []);
  });

  const far = layer(plot('A', 2_600_000, 1_200_000, 2_600_100, 1_200_100));
  const REFUSED = {
    'is missing': [{ files: ['gone/*'] }, {}],
    'no feature matches its "where"': [{ files: ['parcels'], where: { name: 'Z' } }, {}],
    'have no layer "lots"': [{ files: ['parcels'], layer: 'lots' }, {}],
    'is empty': [{ files: ['none.geojson'] }, { 'none.geojson': layer() }],
    'cannot be read from parcels/b.geojson': [{ files: ['parcels'] }, { 'parcels/b.geojson': '{"type":' }],
    'has no one coordinate system': [{ files: ['parcels'] }, { 'parcels/b.geojson': inSystem(2056, far) }],
    'EPSG:2056, not EPSG:21781': [
      { files: ['x.geojson'] },
      { 'x.geojson': inSystem(2056, far), 'buildings.geojson': inSystem(21781, far) },
    ],
    'projected coordinates, not degrees': [{ files: ['x.geojson'] }, { 'x.geojson': far }],
  };
  for (const [words, [parcels, more]] of Object.entries(REFUSED)) {
    it(`are refused: ${words}`, () => {
      const { status, stderr } = workspace({
        ...PARCELS,
        ...BUILDINGS,
        ...more,
        ...configWith(parcels, 'no-overlap-with'),
      }).run(['buildings.geojson']);
      assert.equal(status, 2);
      assert.ok(stderr.includes('The layer "parcels"') && stderr.includes(words), stderr);
    });
  }

  it("take a config's `where` when a program gives them", () => {
    const config = [
      {
        layers: { lots: { files: ['x'], where: { name: 'A' } } },
        rules: { 'covered-by': ['error', { layer: 'lots' }] },
      },
    ];
    const lots = layer(plot('A', 0, 0, 2, 2), plot('B', 2, 0, 4, 2));
    assert.deepEqual(
      lint(layer(point(1, 1), point(3, 1)), config, { layers: { lots } }).map(({ featureIndex }) => featureIndex),
      [1],
    );
  });
});

describe('layers in a commit', () => {
  needs('git');
  function committed(files) {
    const space = workspace(files);
    const git = (...args) => exec(space.cwd, 'git', '-c', 'user.name=T', '-c', 'user.email=t@example.com', ...args);
    git('init', '-q');
    git('add', '.');
    git('commit', '-qm', 'Start');
    const stage = (name, content) => (space.write(name, content), git('add', name));
    return { ...space, git, stage, staged: (...flags) => summary(space.results(['--staged', ...flags])) };
  }

  it('lints the buildings when a parcel changes or goes', () => {
    const { git, stage, staged, results, write } = committed({
      ...PARCELS,
      ...BUILDINGS,
      ...configWith({ files: ['parcels/*'] }),
    });
    const withoutNotes = (lines) => lines.filter((own) => !own.endsWith(' null'));
    stage('parcels/b.geojson', layer(plot('B', 2.5, 0, 4, 2)));
    assert.deepEqual(withoutNotes(summary(results(['--ignore-unknown', 'parcels/b.geojson']))), [
      'buildings.geojson covered-by',
    ]);
    write('parcels/b.geojson', PARCELS['parcels/b.geojson']);
    assert.deepEqual(withoutNotes(staged()), ['buildings.geojson covered-by']);
    git('rm', '-qf', '--cached', 'parcels/b.geojson');
    assert.deepEqual(staged(), ['buildings.geojson covered-by']);
  });

  it("holds a region against its neighbours in git's index", () => {
    const { cwd, stage, staged } = committed({ ...REGIONS, 'ringlint.config.json': MERGED });
    stage('regions/0.geojson', WIDER);
    rmSync(join(cwd, 'regions/1.geojson'));
    assert.deepEqual(staged(), ['0.geojson no-overlapping-polygons']);
    assert.deepEqual(staged('--no-config-lookup', '--preset', 'coverage', '--merge'), [
      '0.geojson no-overlapping-polygons',
    ]);
  });

  it('answers for the faults that it makes in other files, and not for their old ones', () => {
    const { git, stage, staged } = committed({
      ...REGIONS,
      'regions/0.geojson': WIDER,
      'ringlint.config.json': MERGED,
    });
    stage('regions/8.geojson', plot('R8', 2, 2, 3, 4));
    assert.deepEqual(staged(), []);
    git('rm', '-q', 'regions/4.geojson');
    assert.match(staged().join(), /^\d.geojson no-gaps$/);
  });

  it('sees the end that a deleted line leaves dangling', () => {
    const sides = ['0 0, 1 0', '1 0, 1 1', '1 1, 0 0'].map((text, i) => [`${i}.geojson`, line(...path(text))]);
    const { git, staged } = committed({
      ...Object.fromEntries(sides),
      'ringlint.config.json': { merge: true, rules: { 'no-dangles': 'error' } },
    });
    git('rm', '-q', '2.geojson');
    assert.deepEqual(staged(), ['0.geojson no-dangles', '1.geojson no-dangles']);
  });
});
