import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { exec } from './programs.js';
import { ROOT, workspace } from './workspace.js';

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
let tarball;

/** Packs a copy without its scripts, since npm 10 would build again under the feet of other tests. */
function pack() {
  const { cwd } = workspace({ 'package.json': { ...manifest, scripts: undefined } });
  cpSync(join(ROOT, 'dist'), join(cwd, 'dist'), { recursive: true });
  return join(cwd, exec(cwd, 'npm', 'pack', '--silent', '--offline').trim());
}

/**
 * A workspace with the packed package in its node_modules, beside its dependencies and no others. `packages` are more
 * to install, each under a name and from one of this project's own.
 */
export function withPackedPackage(files, packages = {}) {
  const project = workspace(files);
  const folder = join(project.cwd, 'node_modules/ringlint');
  mkdirSync(folder, { recursive: true });
  exec(folder, 'tar', '-xzf', (tarball ??= pack()), '--strip-components=1');
  const dependencies = Object.keys(manifest.dependencies).map((name) => [name, name]);
  for (const [name, source] of [...dependencies, ...Object.entries(packages)]) {
    const link = join(project.cwd, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', source), link, 'junction');
  }
  return project;
}
