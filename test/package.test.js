import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, workspace } from './helpers/workspace.js';

const triangle = (size) => `{"type":"Polygon","coordinates":[[[0,0],[${size},0],[0,${size}],[0,0]]]}`;

/** A workspace with its own copy of the built package in node_modules. */
function installed(files) {
  const { cwd } = workspace(files);
  const folder = join(cwd, 'node_modules/ringlint');
  for (const name of ['package.json', 'dist']) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const run = (...args) =>
    spawnSync(process.execPath, [join(folder, 'dist/bin.cjs'), ...args], { cwd, encoding: 'utf8' });
  return { folder, run };
}

/** When each file and folder was last written. */
const stampsIn = (folder) =>
  readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const path = join(folder, entry.name);
    return entry.isSymbolicLink() ? path : [path, statSync(path).mtimeMs, entry.isDirectory() && stampsIn(path)];
  });

describe('the installed package', () => {
  it('is not written to by a run', () => {
    const { folder, run } = installed({ 'a.geojson': triangle(1) });
    const before = stampsIn(folder);
    const { status, stderr } = run('a.geojson');
    assert.equal(status, 0, stderr);
    assert.deepEqual(stampsIn(folder), before);
  });

  it("runs a plugin that imports it, though the command's bundle has its own copy of the code", () => {
    const { run } = installed({
      'bowtie.geojson': '{"type":"Polygon","coordinates":[[[0,0],[2,2],[2,0],[0,2],[0,0]]]}',
      'ringlint.config.mjs': `
        import { defineConfig, defineRule, rules } from 'ringlint';
        import { formatLength, lengthOf } from 'ringlint/analysis';
        const rings = defineRule({
          meta: { messages: { seen: 'A ring of {{length}}' } },
          create: (context) => ({ Ring: (node) => context.report({ node, messageId: 'seen', data: { length: formatLength(lengthOf(node), 'degrees') } }) }),
        });
        export default defineConfig({
          plugins: { mine: { rules: { rings, kinks: rules['no-self-intersection'] } } },
          rules: { 'mine/rings': 2, 'mine/kinks': 2, 'no-self-intersection': 2 },
        });`,
    });
    const { status, stdout, stderr } = run('bowtie.geojson', '-f', 'json');
    assert.equal(status, 1, stderr);
    const { messages } = JSON.parse(stdout)[0];
    const wordsOf = (id) => messages.filter(({ ruleId }) => ruleId === id).map(({ message }) => message);
    assert.deepEqual(wordsOf('mine/rings'), ['A ring of 1070 km']);
    assert.match(wordsOf('mine/kinks')[0], /crosses itself/);
    assert.deepEqual(wordsOf('mine/kinks'), wordsOf('no-self-intersection'));
  });
});
