import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import type { EditableLayer } from '../../src/formats/format.js';
import type { ByteSource } from '../../src/formats/source.js';
import type { Store } from '../../src/formats/store.js';
import { ConfigError } from '../../src/util/errors.js';
import { ensureFolder, isWithin, realOrSame } from './paths.js';
import { writeAtomically } from './write-atomically.js';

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

/** Writes a mended layer with its sidecars, and returns the copy's path. The main file comes last, when all else is there. */
export async function writeCopy(
  path: string,
  { content, sidecars }: EditableLayer<ByteSource>,
  { folder, cwd }: OutDir,
  store: Store,
): Promise<string> {
  const copy = join(folder, relative(cwd, path));
  ensureFolder(dirname(copy));
  const write = (original: string, bytes: ByteSource): Promise<void> => {
    const target = join(dirname(copy), basename(original));
    if (realOrSame(target) === realOrSame(original)) throw new Error(`${target} is a link to the original`);
    return writeAtomically(target, bytes);
  };
  for (const extension of sidecars?.unchanged ?? []) {
    const sidecar = store.sibling(path, extension);
    if (sidecar !== undefined) await store.withFile(sidecar, (bytes) => write(sidecar, bytes));
  }
  for (const [extension, bytes] of Object.entries(sidecars?.written ?? {}))
    await write(store.sibling(path, extension) ?? `${path.slice(0, -extname(path).length)}.${extension}`, bytes);
  await write(path, content);
  return copy;
}
