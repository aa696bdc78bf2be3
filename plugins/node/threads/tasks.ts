import { lintSlice } from '../../../src/engine/run/lint-slice.js';
import type { LintedSlice } from '../../../src/engine/run/lint-slice.js';
import { Run } from '../../../src/engine/run/run.js';
import type { Store } from '../../../src/formats/store.js';
import { lintFile } from '../lint-file.js';
import type { FileContext, FileOptions, LintedFile } from '../lint-file.js';
import type { Project, ProjectOptions } from '../project.js';
import type { Spool } from '../spool.js';

/** A whole file, or the features of one that start within a range of its bytes. */
export interface Task {
  readonly file: number;
  readonly range?: readonly [from: number, to: number];
}

/** `empty` if no feature starts in the range, and `declined` if the file has to be linted whole. */
export type TaskResult = LintedFile | LintedSlice | 'empty' | 'declined';

/** What every thread is given. */
export interface Job {
  readonly paths: readonly string[];
  readonly tasks: readonly Task[];
  readonly project: ProjectOptions;
  readonly options: FileOptions;
  /** Where the files are, if not on the disk. */
  readonly spool?: Spool;
  /** Shared: the number of the next task, then for each file whether a slice of it was declined. */
  readonly board: Int32Array;
}

/** Takes tasks until there are none left, so that a thread that starts late or draws a big one just does fewer. */
export async function work(
  job: Job,
  project: Project,
  storeFor: (task: number) => Store,
  deliver: (task: number, result: TaskResult) => void,
): Promise<void> {
  const { paths, tasks, options, board } = job;
  const run = new Run();
  for (let next = Atomics.add(board, 0, 1); next < tasks.length; next = Atomics.add(board, 0, 1)) {
    const { file, range } = tasks[next];
    const [path, store] = [paths[file], storeFor(next)];
    if (!range) {
      deliver(next, await lintFile(path, { ...options, run, project, store }));
      continue;
    }
    const isDeclined = Atomics.load(board, 1 + file) === 1;
    const result = isDeclined
      ? 'declined'
      : await lintRange(path, range, { run, project, store }).catch(() => 'declined' as const);
    if (result === 'declined') Atomics.store(board, 1 + file, 1);
    deliver(next, result);
  }
}

function lintRange(
  path: string,
  range: readonly [number, number],
  { run, project, store }: FileContext,
): Promise<TaskResult> {
  return project.formats.withFile(path, store, (file, { slicer }) => {
    const slice = slicer!.slice(file, range);
    return slice === 'empty' ? slice : ((slice && lintSlice(run, slice, project.configFor(path))) ?? 'declined');
  });
}
