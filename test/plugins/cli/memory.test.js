import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BOWTIE, layer, line, point } from '../../helpers/geojson.js';
import { parcelGrid } from '../../helpers/grids.js';
import { ROOT, workspace } from '../../helpers/workspace.js';

describe('a run with little memory', function () {
  this.timeout(120_000);
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=24' };
  let text, folder;
  before(() => {
    const parcels = layer(BOWTIE, line([0, 0], [0, 0], [1, 1]));
    for (const geometry of parcelGrid(90_000)) parcels.features.push({ type: 'Feature', properties: {}, geometry });
    text = JSON.stringify(parcels);
    folder = workspace({ 'parcels.geojson': text });
  });

  it('is refused in plain words if the layer has to be kept', () => {
    const { status, stdout, stderr } = folder.run(['--preset', 'coverage'], { env });
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(
      stderr,
      /^ringlint: The run needs more than the 24 MB .*"parcels.geojson"\.\n.*max-old-space-size=96.*\n$/,
    );
  });

  it('rejects in the same words, and leaves the program running', () => {
    const program = `
      const { lintFiles } = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'dist/node.js')))});
      await lintFiles('.', { config: { extends: ['coverage'] } }).catch(({ message }) => console.log(message));`;
    const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
      cwd: folder.cwd,
      env,
      encoding: 'utf8',
    });
    assert.deepEqual([status, `ringlint: ${stdout}`], [0, folder.run(['--preset', 'coverage'], { env }).stderr]);
  });

  it('rejects in lintData too', () => {
    const program = `
      const { lintData } = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'dist/data.js')))});
      const data = process.getBuiltinModule('node:fs').readFileSync('parcels.geojson');
      await lintData({ name: 'a.geojson', data }, { extends: ['coverage'] }).catch(({ message }) => console.log(message));`;
    const options = { cwd: folder.cwd, env, encoding: 'utf8' };
    const { status, stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', program], options);
    assert.deepEqual([status, /^The run needs more than the 24 MB/.test(stdout)], [0, true]);
  });

  describe('and a worker with more findings than the heap holds', () => {
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=128' };
    // Each message is 10 kB once it is copied. The main thread waits, so that the worker gets a file.
    const config = `import { isMainThread } from 'node:worker_threads';
      import { existsSync, writeFileSync } from 'node:fs';
      function create(context) {
        if (!isMainThread) writeFileSync('worked', '');
        for (const end = Date.now() + 20000; !existsSync('worked') && Date.now() < end; );
        return { Feature: () => void context.report({ messageId: 'long' }) };
      }
      const wordy = { meta: { messages: { long: 'x'.repeat(10000) } }, create };
      export default { plugins: { t: { rules: { wordy } } }, rules: { 't/wordy': 1, 'no-self-intersection': 2 } };`;
    const program = `
      const { lintFiles } = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'dist/node.js')))});
      await lintFiles('.', { concurrency: 2 }).catch(({ name }) => console.log(name));`;
    const points = layer(...Array(16_000).fill(point(1, 2)), BOWTIE);
    const files = { 'ringlint.config.mjs': config, 'program.mjs': program, 'a.geojson': points, 'b.geojson': points };

    it('rejects in lintFiles, which has to keep them all', () => {
      const options = { cwd: workspace(files).cwd, env, encoding: 'utf8' };
      const { status, stdout } = spawnSync(process.execPath, ['program.mjs'], options);
      assert.deepEqual([status, stdout], [0, 'MemoryError\n']);
    });

    it('ends as usual in the command, which does not', () => {
      const { status, stdout } = workspace(files).run(['--quiet', '--concurrency', '2'], { env });
      assert.deepEqual([status, /2 problems/.test(stdout)], [1, true]);
    });
  });

  it('is refused if a rule fills the heap, and the rule is not blamed', () => {
    const config = `const kept = [];
      const hog = { meta: { messages: {} }, create: () => ({ Feature: () => void kept.push(new Array(20000).fill(0.5)) }) };
      export default { plugins: { t: { rules: { hog } } }, rules: { 't/hog': 1 } };`;
    folder.write('hog.mjs', config);
    const { status, stdout, stderr } = folder.run(['-c', 'hog.mjs'], { env });
    assert.deepEqual([status, stdout, /^ringlint: The run needs more/.test(stderr)], [2, '', true]);
  });

  it('makes the fixes of single features as a stream too', () => {
    const { status, stderr } = folder.run(
      ['--fix', '--out-dir', 'out', '--preset', 'ogc', '--rule', 'no-duplicate-vertices: 1', 'parcels.geojson'],
      { env },
    );
    assert.deepEqual([status, /Fixed 1 problem/.test(stderr)], [1, true]);
    rmSync(join(folder.cwd, 'out'), { recursive: true });
  });

  it('prints the text of a dry run, which would not fit as a string', () => {
    const rules = ['--preset', 'ogc', '--rule', 'no-duplicate-vertices: 1'];
    const { status } = folder.run(['--fix-dry-run', ...rules, '-f', 'json', '-o', 'out/dry.txt', 'parcels.geojson'], {
      env,
    });
    assert.equal(status, 1);
    const [{ output }] = JSON.parse(readFileSync(join(folder.cwd, 'out/dry.txt'), 'utf8'));
    assert.ok(output === text.replace('[[0,0],[0,0],[1,1]]', '[[0,0],[1,1]]'));
    rmSync(join(folder.cwd, 'out'), { recursive: true });
  });

  it('is as any other if the layer can be streamed', () => {
    const results = ({ status, stdout, stderr }) => ({ status, stdout, stderr });
    const usual = results(folder.run(['--preset', 'ogc']));
    assert.equal(usual.status, 1);
    assert.deepEqual(results(folder.run(['--preset', 'ogc'], { env })), usual);
    const piped = folder.run(['--preset', 'ogc', '--stdin', '--stdin-filename', 'parcels.geojson'], {
      env,
      input: text,
    });
    assert.deepEqual(results(piped), usual);
  });
});
