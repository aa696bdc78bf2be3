import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';

export const withSlashes = (path: string): string => path.replaceAll(sep, '/');

export function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The system's own answer is quicker and knows Windows's short names, but some of its drives refuse to give one. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return realpathSync(path);
  }
}

export const realOrSame = (path: string): string => (existsSync(path) ? realPath(path) : path);

/**
 * An absolute path as it is spelled from a folder, if it leads there through a symbolic link, a mapped drive or another
 * letter case. Globs and baselines go by that spelling. Links inside the folder are left as they are.
 */
export function spelledFrom(folder: string, path: string): string {
  if (isWithin(path, folder)) return join(folder, relative(folder, path));
  const realFolder = realOrSame(folder);
  const starts = [path];
  while (dirname(starts[0]) !== starts[0]) starts.unshift(dirname(starts[0]));
  const start = starts.find((above) => isWithin(realOrSame(above), realFolder));
  return start === undefined ? path : join(folder, relative(realFolder, realOrSame(start)), relative(start, path));
}

/** The same for a config or baseline, which may also be in a folder above. */
export function spelledNear(folder: string, path: string): string {
  const [realFolder, realHome] = [folder, dirname(path)].map(realOrSame);
  const above = join(folder, relative(realFolder, realHome));
  const isAbove = isWithin(realFolder, realHome) && realOrSame(above) === realHome;
  return isAbove ? join(above, relative(dirname(path), path)) : spelledFrom(folder, path);
}

/** Windows refuses to make the top of a drive, even with `recursive`. */
export function ensureFolder(folder: string): void {
  if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
}

/** Nothing for a path that cannot be reached, which is reported when it is read or written. */
export function statOf(path: string, stat: (path: string) => Stats = statSync): Stats | undefined {
  try {
    return stat(path);
  } catch {
    return undefined;
  }
}
