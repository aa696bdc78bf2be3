import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import github from '../../../plugins/cli/formatters/github.ts';
import sarif from '../../../plugins/cli/formatters/sarif.ts';
import { loadProject } from '../../../plugins/node/project.ts';
import { BOWTIE, feature, layer, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { shape, shapes } from '../../helpers/shapefile.js';
import { workspace } from '../../helpers/workspace.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const clockwise = (x) => polygon(ring(`${x} 0, ${x} 1, ${x + 1} 1`));
const bowtie = (x) => polygon(ring(`${x} 0, ${x + 2} 2, ${x + 2} 0, ${x} 2`));
const layerOf = (geometries) => ({ type: 'FeatureCollection', features: geometries.map((own) => feature(own)) });

describe('GitHub', () => {
  describe('SARIF', () => {
    const runOf = ({ stdout }) => JSON.parse(stdout).runs[0];
    const withRule = (create) => `export default { rules: { 'my/rule': 1, 'no-self-intersection': 2 },
      plugins: { my: { rules: { rule: { meta: { messages: { m: 'Here' } }, create: ${create} } } } } }`;

    it('has all that code scanning requires, for text, binary and broken files and for plugins', () => {
      const { run } = workspace({
        'a.geojson': JSON.stringify(BOWTIE, null, 2),
        'b.shp': shapes(5, [shape(5, BOWTIE.coordinates)]).shp,
        'c.geojson': '{',
        'ringlint.config.mjs': withRule(`(context) => ({ Ring: (node) => context.report({ node, messageId: 'm' }) })`),
      });
      const { results, tool } = runOf(run(['-f', 'sarif']));
      assert.deepEqual(
        tool.driver.rules.map(({ id }) => id),
        ['no-self-intersection', 'ringlint-file', 'my/rule'],
      );
      for (const { shortDescription, fullDescription, help } of tool.driver.rules)
        assert.ok(shortDescription.text && fullDescription.text && help.text);
      assert.match(tool.driver.rules[0].fullDescription.text, /^An outline that crosses itself has no clear inside/);
      assert.match(tool.driver.rules[0].help.markdown, /`--repair` keeps.* vertex in QGIS,/);
      const regions = results.map(({ locations }) => locations[0].physicalLocation.region);
      for (const region of regions)
        assert.deepEqual(Object.keys(region), ['startLine', 'startColumn', 'endLine', 'endColumn']);
      assert.ok(regions[0].endLine > regions[0].startLine);
      assert.deepEqual(Object.values(regions[1]), [1, 1, 1, 1]);
    });

    it('gives each result a fingerprint of its own, which outlasts a new order and layout', () => {
      const faulty = [bowtie(0), bowtie(5), bowtie(5), { type: 'Circle' }];
      const [before, after] = [layerOf(faulty), JSON.stringify(layerOf([SQUARE, ...faulty.toReversed()]), null, 1)].map(
        (content) =>
          runOf(workspace({ 'a.geojson': content }).run(['-f', 'sarif']))
            .results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash)
            .sort(),
      );
      assert.equal(new Set(before).size, 4);
      assert.deepEqual(after, before);
    });

    it('keeps to 25,000 results, errors first, and says what it left out', () => {
      const { run } = workspace({
        'a.geojson': layerOf(times(25_002, (i) => clockwise(i / 1000))),
        'b.geojson': BOWTIE,
      });
      const output = run(['-f', 'sarif']);
      const { results, invocations } = runOf(output);
      assert.deepEqual([results.length, results[0].level, results[1].level], [25_000, 'error', 'warning']);
      for (const text of [output.stderr, invocations[0].toolExecutionNotifications[0].message.text])
        assert.match(text, /leaves out 0 errors and 3 warnings/);
    });

    it('keeps to 10 MB by leaving out shapes, and says so', () => {
      const { run } = workspace({
        'a.geojson': layerOf(times(8, () => SQUARE)),
        'ringlint.config.mjs':
          withRule(`(context) => ({ Ring: (node) => context.report({ node, messageId: 'm', geometry:
          { type: 'LineString', coordinates: Array.from({ length: 1e5 }, (_, i) => [Math.sin(i), Math.cos(i)]) } }) })`),
      });
      const output = run(['-f', 'sarif']);
      assert.equal(runOf(output).results.length, 8);
      assert.ok(gzipSync(output.stdout, { level: 1 }).length < 7e6);
      assert.match(output.stderr, /leaves out the geometry of 6 results/);
    });
  });

  describe('--format github', () => {
    const { run } = workspace({
      'a.geojson': layerOf(times(120, clockwise)),
      'b.geojson': layerOf(times(12, bowtie)),
      'c.geojson': '{',
    });
    const linesOf = (...args) =>
      run(['-f', 'github', ...args])
        .stdout.trimEnd()
        .split('\n');
    const levelsOf = (lines) => lines.map((line) => line[2]).join('');

    it('puts errors first, a rare one among the ten that are shown, and gives totals', () => {
      const lines = linesOf();
      assert.match(levelsOf(lines), /^e{13}w{100}n$/);
      assert.match(lines[1], /^::error file=c.geojson/);
      assert.match(lines.at(-1), /::13 errors and 120 warnings\..*--all.*%0Ano-self-intersection: 12 errors%0A/);
    });

    it('lists every finding with --all', () => assert.match(levelsOf(linesOf('--all')), /^e{13}w{120}n$/));
  });

  it('puts an error before a warning that came first', async () => {
    const project = await loadProject({ config: [] });
    for (const start of [github, sarif]) {
      let output = '';
      const formatter = start({ write: (text) => (output += text), projectOf: () => project });
      for (const severity of [1, 2])
        formatter.message({ ruleId: null, severity, message: `Of ${severity}` }, { filePath: 'a.geojson' });
      formatter.file({ filePath: 'a.geojson', errorCount: 1, warningCount: 1 });
      formatter.end([]);
      assert.match(output, /Of 2[^]*Of 1/);
    }
  });

  describe('workflow commands', () => {
    const id = '\n::error::a ##[error]b ##vso[task.complete]';
    const { run, results } = workspace({
      ' ::error::c ##[group].geojson': layer(feature(BOWTIE, { name: id }, { id })),
      'd\n::error::d ##[group].kml': '',
    });
    const isCommand = (line) => /^\s*::|##(vso)?\[/.test(line);

    for (const args of [
      ...['stylish', 'json', 'geojson', 'sarif', 'html', 'github'].map((name) => ['-f', name]),
      ['--repair-dry-run'],
      ['missing\n::error::e'],
    ])
      it(`cannot come from a name or an id, with ${JSON.stringify(args.join(' '))}`, () => {
        const { stdout, stderr } = run(args);
        assert.match(stdout + stderr, /:error::/);
        const commands = `${stdout}\n${stderr}`.split(/[\r\n]/).filter(isCommand);
        assert.deepEqual(
          commands.map((line) => /^::error file=[^:]*,title=no-self-intersection::(?!.*##\[)/.test(line)),
          args.includes('github') ? [true] : [],
        );
      });

    it('are the same text once JSON is read', () => assert.equal(results([])[0].messages[0].featureId, id));
  });
});
