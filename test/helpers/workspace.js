import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/bin.cjs');

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** No test goes online, and reading extra certificates doubles the time that Node takes to start. */
export const childEnv = () => ({
  ...process.env,
  FORCE_COLOR: undefined,
  GITHUB_WORKSPACE: undefined,
  NODE_EXTRA_CA_CERTS: undefined,
});

/** A temporary folder with the given files; an object is written as JSON. */
export function workspace(files = {}) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'ringlint-test-')));
  folders.push(cwd);
  const write = (name, content, mode) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(
      join(cwd, name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
      { mode },
    );
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const run = (args, options) =>
    spawnSync(process.execPath, [BIN, ...args], {
      cwd,
      env: childEnv(),
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      ...options,
    });
  return { cwd, write, run, results: (args, options) => JSON.parse(run([...args, '-f', 'json'], options).stdout) };
}
