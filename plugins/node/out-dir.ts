import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { ConfigError } from '../../src/util/errors.js';
import { isWithin } from './paths.js';

/** A folder for mended copies, which keep their paths from the working directory. */
export interface OutDir {
  readonly folder: string;
  readonly cwd: string;
}

/** Refuses, before anything is written, a folder in which a copy would land on its original or have no place. */
export function outDirFor(name: string, cwd: string, paths: readonly string[]): OutDir {
  const folder = resolve(cwd, name);
  const existing = statSync(folder, { throwIfNoEntry: false });
  if (existing && !existing.isDirectory()) throw new ConfigError(`--out-dir ${name} is not a folder.`);
  if (existing && isWithin(realpathSync(cwd), realpathSync(folder)))
    throw new ConfigError(`--out-dir ${name} holds the originals. Name a folder of its own.`);
  const outside = paths.find((path) => !isWithin(path, cwd));
  if (outside !== undefined)
    throw new ConfigError(`${outside} is outside the working directory, so it has no place under --out-dir.`);
  return { folder, cwd };
}
