import { resolve } from 'node:path';
import { checkKeys, wrongValue } from '../../src/engine/errors.js';
import type { FileResult } from './file-result.js';
import { findFiles } from './find-files.js';
import { loadProject } from './project.js';
import type { ProjectOptions } from './project.js';
import { lintAll } from './run.js';
import { diskStore } from './store.js';

export type { FileResult } from './file-result.js';
export type LintFilesOptions = Omit<ProjectOptions, 'overrides'>;

/** Lints files, folders and globs. Bad data gives messages; a bad config or a path that matches nothing rejects. */
export async function lintFiles(
  paths: string | readonly string[],
  options: LintFilesOptions = {},
): Promise<FileResult[]> {
  const patterns = [paths].flat();
  for (const pattern of patterns)
    if (typeof pattern !== 'string' || !pattern) throw wrongValue('A path', 'a string that is not empty', pattern);
  checkKeys(options, 'option', ['cwd', 'config', 'configFile']);
  const project = await loadProject(options);
  const store = diskStore();
  return lintAll(await findFiles(patterns, resolve(options.cwd ?? '.'), project, store), store, project);
}
