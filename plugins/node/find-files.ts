import { lstatSync, readdirSync, realpathSync, statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { ConfigError } from '../../src/engine/config/errors.js';
import { isDataFile, mainFile } from './data-files.js';
import { isLitter, isSkippedFolder, kindOf } from './file-kinds.js';
import { picomatch, withSlashes } from './globs.js';
import type { Project } from './project.js';
import type { Store } from './store.js';

/** The files that paths, folders and globs stand for, each once. A folder that cannot be listed is among them. */
export async function findFiles(
  patterns: readonly string[],
  cwd: string,
  project: Project,
  store: Store,
): Promise<string[]> {
  const found = new Set<string>();
  for (const pattern of patterns) {
    const paths = await expand(pattern, cwd, project, store);
    if (paths.length === 0) throw new ConfigError(`No files to lint match ${JSON.stringify(pattern)}.`);
    for (const path of paths.map((named) => mainFile(named, store))) if (!project.ignores(path)) found.add(path);
  }
  return [...found];
}

async function expand(pattern: string, cwd: string, project: Project, store: Store): Promise<string[]> {
  const path = resolve(cwd, pattern);
  const takes = (file: string): Promise<boolean> | boolean =>
    (kindOf(file) !== undefined && project.ignores(file)) || isDataFile(file, store);
  // A path that exists is never a glob, whatever brackets it has.
  if (statOf(path)?.isDirectory()) return walk(path, Infinity, takes, new Set());
  if (statOf(path, lstatSync)) return [path];

  const { base, glob, isGlob } = splitGlob(withSlashes(pattern), cwd);
  const root = resolve(cwd, base);
  if (!isGlob || !statOf(root)?.isDirectory()) return [];
  const matches = picomatch()(glob);
  const namesExtension = /\.[^/*]+$/.test(glob);
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  const takesMatch = (file: string): Promise<boolean> | boolean =>
    matches(withSlashes(relative(root, file))) &&
    ((namesExtension && [undefined, 'sidecar'].includes(kindOf(file))) || takes(file));
  return walk(root, depth, takesMatch, new Set());
}

async function walk(
  folder: string,
  depth: number,
  takes: (path: string) => Promise<boolean> | boolean,
  visited: Set<string>,
): Promise<string[]> {
  let entries;
  try {
    // Links can lead in a circle.
    const real = realpathSync.native(folder);
    if (visited.has(real)) return [];
    visited.add(real);
    entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [folder];
  }
  const paths: string[][] = [];
  for (const entry of entries) {
    const path = join(folder, entry.name);
    const kind = entry.isSymbolicLink() ? statOf(path) : entry;
    if (kind?.isDirectory()) {
      if (!isSkippedFolder(entry.name) && depth > 1) paths.push(await walk(path, depth - 1, takes, visited));
    } else if ((!kind || kind.isFile()) && !isLitter(entry.name) && (await takes(path))) paths.push([path]);
  }
  return paths.flat();
}

function statOf(path: string, stat: (path: string) => Stats = statSync): Stats | undefined {
  try {
    return stat(path);
  } catch {
    return undefined;
  }
}

/** Leading folders that exist are taken as they are spelled, like whole paths. */
function splitGlob(pattern: string, cwd: string): { base: string; glob: string; isGlob: boolean } {
  const names = pattern.split('/');
  let count = names.length - 1;
  while (count > 0 && !statOf(resolve(cwd, `${names.slice(0, count).join('/')}/`))) count--;
  const glob = names.slice(count).join('/');
  return {
    base: count > 0 ? `${names.slice(0, count).join('/')}/` : '.',
    glob,
    isGlob: glob !== '' && picomatch().scan(glob).isGlob,
  };
}
