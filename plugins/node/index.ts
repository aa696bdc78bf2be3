import { resolve } from 'node:path';
import { checkKeys, wrongValue } from '../../src/engine/config/errors.js';
import { checkValue } from '../../src/engine/config/options.js';
import { BaselineFile } from './baseline-file.js';
import { diskStore } from './disk-store.js';
import { fileResult } from './file-result.js';
import type { FileResult } from './file-result.js';
import { findFiles } from './find-files.js';
import { lintAll } from './lint-all.js';
import { loadProject } from './project.js';
import type { ProjectOptions } from './project.js';

export type { FileResult } from './file-result.js';
export type LintFilesOptions = Omit<ProjectOptions, 'overrides'> & {
  /** Whether to write the fixes into the files. */
  readonly fix?: boolean;
  /** Whether to write the fixes, and the repairs, which may alter a shape. */
  readonly repair?: boolean;
  /** How many threads to use; by default as many as pay. */
  readonly concurrency?: number;
};

/** Lints files, folders and globs. Bad data gives messages; a bad config or a path that matches nothing rejects. */
export async function lintFiles(
  paths: string | readonly string[],
  options: LintFilesOptions = {},
): Promise<FileResult[]> {
  const patterns = [paths].flat();
  for (const pattern of patterns)
    if (typeof pattern !== 'string' || !pattern) throw wrongValue('A path', 'a string that is not empty', pattern);
  checkKeys(options, 'option', ['cwd', 'config', 'configFile', 'fix', 'repair', 'concurrency']);
  const { fix, repair, concurrency } = options;
  if (concurrency !== undefined) checkValue({ type: 'integer', minimum: 1 }, concurrency, 'option "concurrency"');
  const project = await loadProject(options);
  const store = diskStore();
  const { paths: files, asNamed } = await findFiles(patterns, resolve(options.cwd ?? '.'), project, store);
  const baseline = project.baseline === undefined ? undefined : new BaselineFile(project.baseline, false).byPath();
  const results = await lintAll(files, store, project, {
    fix: fix || repair ? 'write' : undefined,
    repair,
    concurrency,
    baseline,
  });
  return results.map(({ filePath, messages, repairs, unrepaired }) => ({
    ...fileResult(asNamed.get(filePath) ?? filePath, messages),
    messages: [...messages],
    ...(repair && { repairs, unrepaired }),
  }));
}
