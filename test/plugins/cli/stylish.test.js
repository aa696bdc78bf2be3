import assert from 'node:assert/strict';
import { BOWTIE, feature, layer, line, point, polygon, ring } from '../../helpers/geojson.js';
import { workspace } from '../../helpers/workspace.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const moved = (text, dx) => polygon(ring(text).map(([x, y]) => [x + dx, y]));
const clockwise = (i) => moved('0 0, 0 1, 1 1', i);
const counterclockwise = (i) => moved('0 0, 1 1, 0 1', i);
const open = (i) =>
  polygon(
    counterclockwise(i)
      .coordinates[0].slice(0, 3)
      .concat([[i, 0.5]]),
  );
const linesOf = (text, pattern = /^/) => text.split('\n').filter((row) => pattern.test(row));
const output = (files, args = []) => workspace(files).run(args).stdout;
const ruleFlag = (stdout) => ['--rule', /--rule '(.*)'/.exec(stdout)[1]];

describe('stylish', () => {
  it('lists a few findings in the order of the file', () => {
    const stdout = output({ 'a.geojson': layer(clockwise(5), BOWTIE) });
    assert.match(
      stdout,
      /^\na\.geojson\n.* warning .*\n.* error .*\n\n✖ 2 problems .*\n {2}1 can be fixed with --fix\.\n {2}1 can be mended with --repair, .*\n$/,
    );
  });

  it('folds a habit, puts the error first, and says what it left out', () => {
    const files = { 'a.geojson': layer(...times(40, clockwise), BOWTIE) };
    const stdout = output(files);
    assert.match(
      stdout,
      /^\n {2}error +a\.geojson:1:\d+ .*crosses itself.*\n {2}warning +40 times, as at a\.geojson:1:/,
    );
    assert.match(stdout, /ring-winding +40 warnings\n[^]*39 problems left out above; --all/);
    assert.equal(linesOf(output(files, ['--all']), /runs clockwise/).length, 40);
  });

  it("lists a stray error apart from another file's habit", () => {
    const stdout = output({ 'a.geojson': layer(...times(30, open)), 'b.geojson': open(0) });
    assert.match(stdout, /error +b\.geojson:.*\n {2}error +30 times, as at a\.geojson/);
  });

  it('tells faults of structure by their words', () => {
    const slips = times(30, (i) => feature(point(`x${i}`, 0), { name: `n${i}` }));
    const stdout = output({ 'a.geojson': layer(...slips, feature({ type: 'Point' })) });
    assert.deepEqual(
      linesOf(stdout, /^ {2}error/).map((row) => /30 times/.test(row)),
      [false, true],
    );
  });

  it('keeps to 85 lines and shows the rare error, among many rules and kinds', () => {
    const config = `const rule = {
      meta: { messages: Object.fromEntries([...'abcde'].map((id) => [id, 'Common'])) },
      create: (context) => ({ Geometry(node) { for (const messageId of 'aabbccddee') context.report({ node, messageId }); } }),
    };
    const names = Array.from({ length: 30 }, (_, i) => 'r' + i);
    export default [{
      extends: ['recommended'],
      plugins: { x: { rules: Object.fromEntries(names.map((name) => [name, rule])) } },
      rules: Object.fromEntries(names.map((name) => ['x/' + name, 'error'])),
    }];`;
    const stdout = output({ 'ringlint.config.mjs': config, 'a.geojson': counterclockwise(0), 'z.geojson': BOWTIE });
    assert.ok(linesOf(stdout.trimEnd()).length <= 85);
    assert.match(stdout, /crosses itself[^]*17 other rules/);
    assert.doesNotMatch(stdout, /--init/);
  });

  describe('gives a next step that works', () => {
    it('for clockwise data, and does not advise --fix', () => {
      const { run } = workspace({ 'a.geojson': layer(...times(30, clockwise)) });
      const { stdout } = run([]);
      assert.doesNotMatch(stdout, /--fix/);
      assert.match(stdout, /outer: clockwise[^]*--init/);
      const next = run(ruleFlag(stdout));
      assert.deepEqual([next.stdout, next.status], ['', 0]);
    });

    it('for data that runs both ways', () => {
      const stdout = output({ 'a.geojson': layer(...times(30, clockwise), ...times(30, counterclockwise)) });
      assert.match(stdout, /30 can be fixed with --fix/);
      assert.doesNotMatch(stdout, /D3/);
    });

    it('for routes, in their own files only', () => {
      const routes = layer(...times(12, (i) => line([0, 0], [1, 0], [2, i + 1])));
      const streets = layer(...times(2, (i) => line([0, 0], [1, 0], [2, i + 1])));
      const { run, write, results } = workspace({ 'bus.geojson': routes, 'streets.geojson': streets });
      write('ringlint.config.json', /ringlint\.config\.json, (.*)/.exec(run([]).stdout)[1]);
      assert.deepEqual(
        results([]).map(({ errorCount }) => errorCount),
        [0, 1],
      );
    });

    it('for gaps that are only rounding, and no others', () => {
      const pairs = (width) => ({
        'a.geojson': layer(
          ...times(15, (i) => [
            polygon(ring(`${i}.100001 0.1, ${i}.200001 0.1, ${i}.200001 0.2, ${i}.100001 0.2`)),
            polygon(
              ring(`${i}.200001 0.1, ${i}.300001 0.1, ${i}.200001 0.2, ${(i + 0.200001 + width).toFixed(6)} 0.150001`),
            ),
          ]).flat(),
        ),
      });
      const args = ['--rule', 'no-gaps: error'];
      const stdout = output(pairs(0.000001), args);
      assert.match(stdout, /About 15 gaps.*\n.*no-gaps: \[error, \{tolerance: 0\.2\}/);
      assert.equal(workspace(pairs(0.000001)).run(ruleFlag(stdout)).status, 0);
      const wide = output(pairs(0.001), args);
      assert.match(wide, /15 errors/);
      assert.doesNotMatch(wide, /tolerance/);
    });

    it('for overlaps that are only rounding, and no others', () => {
      const pairs = (width) => ({
        'a.geojson': layer(
          ...times(15, (i) => [
            polygon(ring(`${i}.100001 0.1, ${i}.200001 0.1, ${i}.200001 0.2, ${i}.100001 0.2`)),
            polygon(
              ring(`${i}.200001 0.1, ${i}.300001 0.1, ${i}.200001 0.2, ${(i + 0.200001 - width).toFixed(6)} 0.150001`),
            ),
          ]).flat(),
        ),
      });
      const args = ['--rule', 'no-overlapping-polygons: error'];
      const stdout = output(pairs(0.000001), args);
      assert.match(stdout, /About 15 overlaps.*\n.*tolerance: 0\.2\}/);
      assert.equal(workspace(pairs(0.000001)).run(ruleFlag(stdout)).status, 0);
      assert.doesNotMatch(output(pairs(0.001), args), /tolerance/);
    });
  });
});
