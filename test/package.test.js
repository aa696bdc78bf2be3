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
});
