import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'rolldown';
import { ROOT, workspace } from './helpers/workspace.js';

const LIBRARY = `export function sign(n: number): string {
  if (n < 0) {
    return 'minus';
  }
  // Neither comments nor types count.
  type Word = string;
  return 'plus';
}
export function unused(): void {
  console.log('left out of the bundle');
}
export const late = (n: number): number =>
  n + 1;
`;

describe('the coverage check', () => {
  const TSX = ['--import', import.meta.resolve('tsx')];
  const project = (files) => workspace({ 'package.json': { type: 'module' }, 'tsconfig.json': {}, ...files }).cwd;
  const cover = (cwd, ...args) =>
    spawnSync(process.execPath, [join(ROOT, 'scripts/coverage.js'), process.execPath, ...args], {
      cwd,
      encoding: 'utf8',
    });

  it('misses the same lines in the source and in a bundle: not run, left out, or never loaded', async () => {
    const cwd = project({
      'library.ts': LIBRARY,
      'main.ts': `import { late, sign } from './library.js';\nprocess.title = sign(process.pid) + late.name;`,
      'unloaded.ts': 'console.log(1);',
    });
    const output = { dir: join(cwd, 'dist'), sourcemap: 'hidden', minify: { mangle: false, compress: false } };
    await build({ input: join(cwd, 'main.ts'), output });
    for (const args of [['dist/main.js'], [...TSX, 'main.ts']]) {
      const { stdout, status } = cover(cwd, ...args);
      assert.equal(stdout, 'library.ts: 3, 10, 13\nunloaded.ts: 1\n\n4 of 8 lines ran: 50%. The floor is 95%.\n');
      assert.equal(status, 1);
    }
  });

  it('passes when the lines ran, unless the command failed', () => {
    const cwd = project({ 'main.ts': 'process.exitCode = Number(process.argv[2]);' });
    assert.equal(cover(cwd, ...TSX, 'main.ts', '0').status, 0);
    assert.equal(cover(cwd, ...TSX, 'main.ts', '3').status, 1);
  });
});
