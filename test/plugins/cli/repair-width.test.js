import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lintData } from '../../../plugins/data/index.js';
import { lintFiles } from '../../../plugins/node/index.js';
import { feature, layer, line, path, polygon, ring } from '../../helpers/geojson.js';
import { named, shape, shapes, table } from '../../helpers/shapefile.js';
import { sketchedPlots } from '../../helpers/slivers.js';
import { workspace } from '../../helpers/workspace.js';

const WEST = ring('8 47, 8.001 47, 8.001004 47.0003, 8.000997 47.0006, 8.001 47.001, 8 47.001');
const EAST = ring('8.001 47, 8.003 47, 8.003 47.001, 8.001 47.001');
const PAIR = layer(polygon(WEST), polygon(EAST));
const COVERAGE = ['--preset', 'coverage'];
const CLOSE = [...COVERAGE, '--repair', '--repair-width', '1'];

describe('--repair-width', () => {
  it('is suggested, with how many faults it would mend, and then mends those', () => {
    const { run } = workspace({ 'a.geojson': PAIR });
    const advice = /With --repair, --repair-width 0.5 would close up to 2 of 2 overlaps and gaps. Widths are in metres/;
    assert.match(run(COVERAGE).stdout, advice);
    assert.match(run([...COVERAGE, '--repair']).stdout, advice);
    assert.match(
      run([...COVERAGE, '--repair-width', '0.5']).stdout,
      /^(?!.*--repair-width).*2 can be mended with --repair/s,
    );
    assert.equal(run([...COVERAGE, '--repair', '--repair-width', '0.5']).status, 0);
    assert.equal(run(COVERAGE).stdout, '');
  });

  it('is suggested for near misses, but not for a lake or a file that cannot be written', () => {
    const wkt = (points) => `"POLYGON ((${points.map((position) => position.join(' ')).join(', ')}))"`;
    const { run } = workspace({
      'roads.geojson': layer(line(...path('8 47, 8.001 47')), line(...path('8.0005 47.001, 8.0005 47.000003'))),
      'lake.geojson': polygon(ring('8 47, 9 47, 9 48, 8 48'), ring('8.1 47.1, 8.1 47.2, 8.2 47.2, 8.2 47.1')),
      'table.csv': `wkt\n${wkt(WEST)}\n${wkt(EAST)}\n`,
    });
    assert.match(
      run(['--preset', 'network', 'roads.geojson']).stdout,
      /--repair-width 0.5 would join up to 1 of 1 near miss\./,
    );
    const { stdout } = run([...COVERAGE, 'lake.geojson', 'table.csv']);
    assert.match(stdout, /3 errors/);
    assert.doesNotMatch(stdout, /repair-width/);
  });

  it('is not what crossings need, so they get advice of their own', () => {
    const { run } = workspace({ 'a.geojson': layer(line(...path('8 47, 9 48')), line(...path('8 48, 9 47'))) });
    assert.match(run(['--preset', 'network']).stdout, /addJunctions of no-crossing-lines would join up to 1 crossing/);
  });

  it('must be a number that is not negative', () => {
    const { run } = workspace({ 'a.geojson': PAIR });
    for (const width of ['-1', '2m', '', 'Infinity']) {
      const { status, stderr } = run([...COVERAGE, '--repair', '--repair-width', width]);
      assert.equal(status, 2);
      assert.match(stderr, /--repair-width takes a number from 0 up/);
    }
  });

  it('says so if no rule takes it', () => {
    const { run } = workspace({ 'a.geojson': PAIR });
    assert.match(run(['--repair', '--repair-width', '1']).stderr, /No rule that is on takes --repair-width/);
    assert.doesNotMatch(run(CLOSE).stderr, /No rule/);
  });

  it('mends across merged files, where one that is locked or was not named stays as it is', () => {
    const files = { 'west.geojson': JSON.stringify(layer(polygon(WEST))), 'east.geojson': layer(polygon(EAST)) };
    const merged = { files: ['*.geojson'], merge: true };
    for (const [config, paths] of [
      [[merged, { files: ['west.geojson'], locked: true }], []],
      [[merged], ['east.geojson']],
    ]) {
      const { cwd, run } = workspace({ ...files, 'ringlint.config.json': config });
      assert.equal(run([...CLOSE, ...paths]).status, 0);
      assert.equal(readFileSync(join(cwd, 'west.geojson'), 'utf8'), files['west.geojson']);
      assert.equal(run(COVERAGE).stdout, '');
    }
  });

  it('mends the copy of a shapefile', () => {
    const records = [WEST, EAST].map((points) => shape(5, [points.toReversed()]));
    const { run } = workspace(named('lots', { ...shapes(5, records), dbf: table({ n: 'C' }, [['a'], ['b']]) }));
    assert.equal(run(COVERAGE).status, 1);
    assert.equal(run([...CLOSE, '--out-dir', 'out']).status, 0);
    const { status, stderr } = run([...COVERAGE, 'out']);
    assert.deepEqual([status, stderr], [0, 'ringlint: Checked 2 features in 1 file.\n']);
  });

  it('sums up many repairs by the largest, and what is left by its reason', () => {
    const options = { seed: 1, columns: 6, rows: 6, side: 1e-3, slip: 1e-5, decimals: 7, origin: [8, 47] };
    const plots = Array.from(sketchedPlots(options), (geometry, i) => feature(geometry, {}, { id: `plot ${i}` }));
    const { run } = workspace({ 'a.geojson': layer(...plots) });
    const args = [...COVERAGE, '--repair-dry-run', '--repair-width', '0.7'];
    const { stderr } = run(args);
    assert.equal(stderr.match(/^ {2}a.geojson: "plot \d+", .*(loses|gains)/gm).length, 10);
    assert.match(stderr, /\n {2}and \d+ more; --all lists them/);
    assert.match(
      stderr,
      /Left \d+ faults as found:\n {2}\d+ times, as at a.geojson: "plot \d+", no-\S+: it is wider than/,
    );
    assert.ok(stderr.split('\n').length < 20);
    assert.ok(run([...args, '--all']).stderr.split('\n').length > 60);
  });

  it('warns of a width that is as small as the rounding, and of junctions without levels', () => {
    const { run, results } = workspace({
      'a.geojson': PAIR,
      'b.geojson': layer(line(...path('8 47, 8.001 47.0001')), line(...path('8.0005 46.999, 8.0006 47.001'))),
    });
    assert.match(
      run([...COVERAGE, '--repair-dry-run', '--repair-width', '0.3']).stderr,
      /Warning: repairWidth is 0.3 m, under three/,
    );
    const [{ repairWarnings }] = results([
      'b.geojson',
      '--rule',
      'no-crossing-lines: [2, {addJunctions: true}]',
      '--repair',
    ]);
    assert.match(repairWarnings[0], /a bridge looks just like a missing junction/);
  });

  it('is an option of lintFiles and lintData too', async () => {
    const { cwd } = workspace({ 'a.geojson': PAIR });
    const [config, options] = [{ extends: ['coverage'] }, { repair: true, repairWidth: 1 }];
    const [{ messages, output }] = await lintData({ name: 'a.geojson', data: JSON.stringify(PAIR) }, config, options);
    const [{ errorCount }] = await lintFiles('.', { cwd, config, ...options });
    assert.deepEqual([messages, errorCount], [[], 0]);
    assert.equal(new TextDecoder().decode(output), readFileSync(join(cwd, 'a.geojson'), 'utf8'));
  });
});
