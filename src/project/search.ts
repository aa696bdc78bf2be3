// The files that a run has to read although nobody named them: those of named layers, and of merged ones.
import type { Store } from '../formats/store.js';
import type { Context } from './context.js';
import { isFindingsLayer } from './findings-layer.js';
import { matcherFor, scanGlob } from './globs.js';
import type { Globs } from './globs.js';
import type { Matcher, Project } from './project.js';

/** Whether a file that nobody named is one to read. */
export const isData = async (path: string, { formats }: Project, store: Store): Promise<boolean> =>
  (await formats.isData(path, store)) && !(await isFindingsLayer(path, store));

const fromBase = ({ files, base }: Globs, { paths }: Project): string[] =>
  files.map((glob) => paths.nameIn(base, glob));

export function matcherOf(globs: Globs, project: Project): Matcher {
  const matches = matcherFor(fromBase(globs, project));
  return (path) => matches(project.paths.nameIn(globs.base, path));
}

/** The data files in the folders that some globs start with, of which `takes` chooses. */
export async function searchFiles(
  globs: Globs,
  takes: Matcher,
  { project, store }: Pick<Context, 'project' | 'store'>,
): Promise<string[]> {
  const starts = fromBase(globs, project)
    .filter((glob) => !glob.startsWith('!'))
    .flatMap((glob) => [scanGlob(glob).base, glob]);
  const candidates = new Set<string>();
  for (const start of new Set(starts.map((name) => project.paths.resolve(globs.base, name))))
    for (const path of await store.list(start)) if (takes(path)) candidates.add(project.formats.mainFile(path, store));
  store.expect?.([...candidates].filter((path) => project.formats.formatOf(path)));
  const paths: string[] = [];
  for (const path of [...candidates].sort()) if (await isData(path, project, store)) paths.push(path);
  return paths;
}
