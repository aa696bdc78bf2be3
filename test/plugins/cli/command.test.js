import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BOWTIE, feature, layer, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { BIN, workspace } from '../../helpers/workspace.js';

describe('the command', () => {
  const { cwd, run, results } = workspace({
    'bad.geojson': feature(BOWTIE, {}, { id: 'lot-17' }),
    'good.geojson': SQUARE,
    'warn.geojson': polygon(ring('0 0, 0 4, 4 4')),
    'typo.json': { extends: ['ogx'] },
    'throws.mjs': 'throw new Error("no luck")',
    'evil\x1b.geojson': feature(BOWTIE, {}, { id: '\x1b[2J\x9b\u202e\n' }),
    'many.geojson': layer(...Array(3000).fill(BOWTIE)),
  });

  it('prints findings as ESLint does', () => {
    assert.equal(
      run(['bad.geojson', 'good.geojson']).stdout,
      `
bad.geojson
  1:106  error  Outer ring of "lot-17" crosses itself at (1, 1), segments 0 and 2  no-self-intersection

✖ 1 problem (1 error, 0 warnings)
  1 can be mended with --repair, which alters shapes; --repair-dry-run shows how much.
`,
    );
  });

  const ONLY_COUNT = /^ringlint: Checked 1 feature in 1 file\.\n$/;
  const EXITS = [
    [0, ['good.geojson'], ONLY_COUNT],
    [0, ['warn.geojson', '--max-warnings', '-1'], /1 warning/],
    [0, ['warn.geojson', '--quiet'], ONLY_COUNT],
    [0, ['warn.geojson', '--preset', 'ogc'], ONLY_COUNT],
    [0, ['bad.geojson', '--rule', 'no-self-intersection: [warn, {allowSelfTouch: true}]'], /1 warning/],
    [0, ['--help'], /--max-warnings N/],
    [0, ['--version'], /^\d+\.\d+\.\d+\n$/],
    [0, ['--list-rules'], /ring-winding +warn +Require/],
    [0, ['--print-config', 'x.geojson'], /"valid-geojson": "error",\s+"closed-rings": "error"/],
    [1, ['bad.geojson'], /1 error/],
    [1, ['warn.geojson', '--max-warnings', '0'], /Too many warnings/],
    [2, ['nothing.geojson'], /No files to lint match "nothing.geojson"/],
    [2, ['--formt', 'json'], /Unknown flag "--formt". Did you mean "--format"\?/],
    [2, ['-f', 'jsn'], /Did you mean "json"/],
    [2, ['--max-warnings', 'few'], /whole number/],
    [2, ['--rule', 'closed-rings'], /Cannot read --rule/],
    [2, ['-c', 'typo.json'], /typo.json: Unknown preset "ogx"/],
    [2, ['-c', 'throws.mjs'], /Cannot load .*no luck/],
    [2, ['good.geojson', '-o', 'good.geojson'], /would overwrite/],
    [2, ['--stdin', 'good.geojson'], /cannot be combined/],
  ];
  for (const [status, args, output] of EXITS) {
    it(`exits with ${status} on ${args.join(' ')}`, () => {
      const result = run(args);
      assert.match(result.stdout + result.stderr, output);
      assert.equal(result.status, status);
    });
  }

  it('lists clean files too in JSON, and can write it to a file', () => {
    run(['good.geojson', '-f', 'json', '-o', 'out/report.txt']);
    const written = JSON.parse(readFileSync(join(cwd, 'out/report.txt'), 'utf8'));
    assert.deepEqual(written, [{ filePath: join(cwd, 'good.geojson'), messages: [], errorCount: 0, warningCount: 0 }]);
  });

  it('lints standard input, however long', () => {
    for (const padding of [0, 40e6]) {
      const [{ filePath, messages }] = results(['--stdin'], { input: ' '.repeat(padding) + JSON.stringify(BOWTIE) });
      assert.deepEqual([filePath, messages[0].column], ['<stdin>', padding + 47]);
    }
  });

  it('keeps control characters in data off the terminal', () => {
    assert.doesNotMatch(run(['evil\x1b.geojson']).stdout.replaceAll('\n', ''), /[\p{Cc}\u202e]/u);
  });

  it('ends quietly when the pipe is closed', () => {
    const { stdout, stderr } = spawnSync(
      'sh',
      ['-c', '"$0" "$1" --all many.geojson | head -n 2', process.execPath, BIN],
      {
        cwd,
        encoding: 'utf8',
      },
    );
    assert.equal(stdout, '\nmany.geojson\n');
    assert.match(stderr, /^ringlint: Checked [^\n]*\n$/);
  });
});
