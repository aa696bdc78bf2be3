import { resolve } from 'node:path';
import { checkKeys, wrongValue } from '../../src/engine/config/errors.js';
import { checkValue } from '../../src/engine/config/options.js';
import { Collector, resultOf } from '../../src/project/results.js';
import type { Result } from '../../src/project/results.js';
import { checkSignal } from '../api/built-in.js';
import { BaselineFile } from './baseline-file.js';
import { diskStore, sizeOnDisk } from './disk-store.js';
import { findFiles } from './find-files.js';
import { loadProject } from './project.js';
import type { ProjectOptions } from './project.js';
import { lintAll } from './threads/index.js';

// An interface, as it was released, so that a program can add to it.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface FileResult extends Result<string> {}
export type LintFilesOptions = Omit<ProjectOptions, 'overrides'> & {
  /** Whether to write the fixes into the files. */
  readonly fix?: boolean;
  /** Whether to write the fixes, and the repairs, which may alter a shape. */
  readonly repair?: boolean;
  /** How many threads to use; by default as many as pay. */
  readonly concurrency?: number;
  /** Stops the run before its next file, or before it writes one. */
  readonly signal?: AbortSignal;
};

/** Lints files, folders and globs. Bad data gives messages; a bad config or a path that matches nothing rejects. */
export async function lintFiles(
  paths: string | readonly string[],
  options: LintFilesOptions = {},
): Promise<FileResult[]> {
  const patterns = [paths].flat();
  for (const pattern of patterns)
    if (typeof pattern !== 'string' || !pattern) throw wrongValue('A path', 'a string that is not empty', pattern);
  checkKeys(options, 'option', [
    'cwd',
    'config',
    'configFile',
    'fix',
    'repair',
    'repairWidth',
    'concurrency',
    'signal',
  ]);
  const { fix, repair, concurrency, signal } = options;
  checkSignal(signal);
  if (concurrency !== undefined) checkValue({ type: 'integer', minimum: 1 }, concurrency, 'option "concurrency"');
  const project = await loadProject(options);
  const store = diskStore();
  const { paths: files, asNamed } = await findFiles(patterns, resolve(options.cwd ?? '.'), project, store);
  const baseline = project.baseline === undefined ? undefined : new BaselineFile(project.baseline, false).byPath();
  const mend = fix || repair ? ({ mode: repair ? 'repair' : 'fix', to: 'originals' } as const) : undefined;
  const collector = new Collector();
  const access = { sizeOf: sizeOnDisk };
  await lintAll({ paths: files, store, project, access, concurrency, signal }, { mend, baseline }, collector);
  return collector.files.map(({ file, messages }) => ({
    ...resultOf(file, messages),
    filePath: asNamed.get(file.filePath) ?? file.filePath,
  }));
}
