import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Call in a `describe`. Without the program its tests are skipped, with the reason; under CI=true they fail. */
export function needs(name, path = findProgram(name)) {
  before(function () {
    if (path) return;
    if (process.env.CI === 'true') throw new Error(`${name} was not found`);
    console.log(`\n  Skipped "${this.test.parent.title}": ${name} was not found.`);
    this.skip();
  });
}

export const exec = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });
