// The files that a run has to read although nobody named them: those of named layers, and of merged ones.
import { isAbsolute, relative, resolve } from 'node:path';
import type { Store } from '../../src/formats/store.js';
import { filesUnder, isData } from './find-files.js';
import { matcherFor, picomatch, withSlashes } from './globs.js';
import type { Globs } from './globs.js';
import type { Project } from './project.js';
import type { Spool } from './spool.js';

export interface Surroundings {
  /** The file at a path, or all those under it. By default from the disk. */
  readonly list?: (path: string) => string[];
  /** Some files and their sidecars, for other threads to read. By default those read the disk. */
  readonly share?: (paths: readonly string[]) => Spool;
  /** In a commit: the files that it changes, adds or deletes, and all files as they were before it. */
  readonly commit?: {
    readonly changed: ReadonlySet<string>;
    readonly before: Pick<Surroundings, 'list'> & { store: Store };
  };
}

const fromBase = ({ files, base }: Globs): string[] =>
  files.map((glob) => withSlashes(isAbsolute(glob) ? relative(base, glob) : glob));

export function matcherOf(globs: Globs): (path: string) => boolean {
  const matches = matcherFor(fromBase(globs));
  return (path) => matches(relative(globs.base, path));
}

/** The data files in the folders that some globs start with, of which `takes` chooses. */
export async function searchFiles(
  globs: Globs,
  takes: (path: string) => boolean,
  { project, store, list }: Surroundings & { project: Project; store: Store },
): Promise<string[]> {
  const starts = fromBase(globs)
    .filter((glob) => !glob.startsWith('!'))
    .flatMap((glob) => [picomatch().scan(glob, { unescape: true }).base, glob]);
  const candidates = new Set<string>();
  for (const start of new Set(starts.map((own) => resolve(globs.base, own))))
    for (const path of list?.(start) ?? (await filesUnder(start)))
      if (takes(path)) candidates.add(project.formats.mainFile(path, store));
  store.expect?.([...candidates].filter((path) => project.formats.formatOf(path)));
  const paths: string[] = [];
  for (const path of [...candidates].sort()) if (await isData(path, project, store)) paths.push(path);
  return paths;
}
