import { lstatSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import picomatch from 'picomatch';
import { isLitter } from '../../src/formats/store.js';
import type { Store } from '../../src/formats/store.js';
import { isStrayIndex, remarksOnUnread } from '../../src/formats/unread.js';
import type { Unread } from '../../src/formats/unread.js';
import { ensure } from '../../src/util/collections.js';
import { ConfigError } from '../../src/util/errors.js';
import { isFindingsLayer } from '../../src/project/findings-layer.js';
import { scanGlob } from '../../src/project/globs.js';
import { isData } from '../../src/project/search.js';
import { statOf, realPath, spelledFrom, withSlashes } from './paths.js';
import type { Project } from '../../src/project/project.js';

export interface Found {
  /** The files to lint, each once. A folder that cannot be listed is among them. */
  readonly paths: string[];
  /** `isStray` marks what is left of a shapefile that has no .shp. */
  readonly unread: (Unread & { readonly isStray?: boolean })[];
}

/** The files that paths, folders and globs stand for, as spelled from the project's root and as they were named. */
export async function findFiles(
  patterns: readonly string[],
  cwd: string,
  project: Project,
  store: Store,
): Promise<Found & { asNamed: Map<string, string> }> {
  const found = new Set<string>();
  const asNamed = new Map<string, string>();
  const passedOver = new Set<string>();
  const folders = new Map<string, string>();
  const spell = (folder: string): string => ensure(folders, folder, () => spelledFrom(project.root, folder));
  for (const pattern of patterns) {
    const paths = await expand(pattern, cwd, project, store, passedOver);
    if (paths.length === 0) {
      const remarks = remarksOnUnread(await unreadAmong([], passedOver, project, store), (path) => relative(cwd, path));
      throw new ConfigError([`No files to lint match ${JSON.stringify(pattern)}.`, ...remarks].join('\n'));
    }
    for (const named of paths.map((path) => project.formats.mainFile(path, store))) {
      const path = join(spell(dirname(named)), basename(named));
      asNamed.set(path, named);
      if (!project.ignores(path)) found.add(path);
    }
  }
  const unread = await unreadAmong([...found], passedOver, project, store);
  return { ...underConfig({ paths: [...found], unread }, project), asNamed };
}

/** Of some named files, those that a search of their folders would take. */
export async function keepDataFiles(named: readonly string[], project: Project, store: Store): Promise<Found> {
  const all = [...new Set(named.map((path) => project.formats.mainFile(path, store)))].filter(
    (path) => !project.ignores(path),
  );
  store.expect?.(all);
  const paths: string[] = [];
  for (const path of all) if (await isData(path, project, store)) paths.push(path);
  return underConfig({ paths, unread: await unreadAmong(paths, all, project, store) }, project);
}

/** Without what the config ignores. Where it demands that no file is missing, a stray part is linted, and so fails. */
export function underConfig(found: Found, project: Project): Found {
  const unread = found.unread.filter(({ path }) => !project.ignores(path));
  const isRefused = ({ path, isStray }: Found['unread'][number]): boolean =>
    isStray === true &&
    project.configFor(path).rules.some(({ rule, severity }) => rule.meta.demandsAllFiles && severity === 2);
  return {
    paths: [
      ...found.paths.filter((path) => !project.ignores(path)),
      ...unread.filter(isRefused).map(({ path }) => path),
    ],
    unread: unread.filter((item) => !isRefused(item)),
  };
}

async function unreadAmong(
  paths: readonly string[],
  others: Iterable<string>,
  project: Project,
  store: Store,
): Promise<Found['unread']> {
  const linted = new Set(paths);
  const unread: Found['unread'][] = [];
  for (const path of new Set([...paths, ...others])) {
    const isFindings = !linted.has(path) && (await isFindingsLayer(path, store));
    const items = isFindings
      ? [{ path, kind: "ringlint's own findings" }]
      : await project.formats.unreadIn(path, store, linted.has(path));
    if (items.length > 0 && !project.ignores(path))
      unread.push(items.map((item) => ({ ...item, isStray: isStrayIndex(path, store) })));
  }
  return unread.flat();
}

/** Whether a search for data stays out of a folder of this name. */
export const isSkippedFolder = (name: string): boolean =>
  name.startsWith('.') || name === 'node_modules' || isLitter(name);

async function expand(
  pattern: string,
  cwd: string,
  project: Project,
  store: Store,
  passedOver: Set<string>,
): Promise<string[]> {
  const { formats } = project;
  const path = resolve(cwd, pattern);
  const takes = async (file: string): Promise<boolean> => {
    const isTaken =
      (formats.formatOf(file) !== undefined && project.ignores(file)) || (await isData(file, project, store));
    if (!isTaken) passedOver.add(file);
    return isTaken;
  };
  // A path that exists is never a glob, whatever brackets it has.
  if (statOf(path)?.isDirectory()) return walk(path, Infinity, takes, new Set());
  if (statOf(path, lstatSync)) return [path];

  const { base, glob, isGlob } = splitGlob(withSlashes(pattern), cwd);
  const root = resolve(cwd, base);
  if (!isGlob || !statOf(root)?.isDirectory()) return [];
  const matches = picomatch(glob);
  const namesExtension = /\.[^/*]+$/.test(glob);
  const depth = glob.includes('**') ? Infinity : glob.split('/').length;
  const takesMatch = (file: string): Promise<boolean> | boolean =>
    matches(withSlashes(relative(root, file))) &&
    ((namesExtension && (!formats.formatOf(file) || formats.isSidecar(file))) || takes(file));
  return walk(root, depth, takesMatch, new Set());
}

/** The file at a path, or those that a search of that folder comes upon. */
export async function filesUnder(path: string): Promise<string[]> {
  const stats = statOf(path);
  return stats?.isDirectory() ? walk(path, Infinity, () => true, new Set()) : stats ? [path] : [];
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
    const real = realPath(folder);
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

/** Leading folders that exist are taken as they are spelled, like whole paths. */
function splitGlob(pattern: string, cwd: string): { base: string; glob: string; isGlob: boolean } {
  const names = pattern.split('/');
  let count = names.length - 1;
  while (count > 0 && !statOf(resolve(cwd, `${names.slice(0, count).join('/')}/`))) count--;
  const glob = names.slice(count).join('/');
  return {
    base: count > 0 ? `${names.slice(0, count).join('/')}/` : '.',
    glob,
    isGlob: glob !== '' && scanGlob(glob).isGlob,
  };
}
