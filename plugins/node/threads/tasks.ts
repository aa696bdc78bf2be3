import { Run } from '../../../src/engine/run/run.js';
import type { Store } from '../../../src/formats/store.js';
import { lintFile } from '../lint-file.js';
import type { FileOptions, LintedFile } from '../lint-file.js';
import type { Project, ProjectOptions } from '../project.js';
import type { Spool } from '../spool.js';

/** What every thread is given. */
export interface Job {
  readonly paths: readonly string[];
  readonly project: ProjectOptions;
  readonly options: FileOptions;
  /** Where the files are, if not on the disk. */
  readonly spool?: Spool;
  /** Shared: the number of the next file. */
  readonly board: Int32Array;
}

/** Takes tasks until there are none left, so that a thread that starts late or draws a big one just does fewer. */
export async function work(
  job: Job,
  project: Project,
  storeFor: (task: number) => Store,
  deliver: (task: number, result: LintedFile) => void,
): Promise<void> {
  const { paths, options, board } = job;
  const run = new Run();
  for (let next = Atomics.add(board, 0, 1); next < paths.length; next = Atomics.add(board, 0, 1))
    deliver(next, await lintFile(paths[next], { ...options, run, project, store: storeFor(next) }));
}
