import { Worker } from 'node:worker_threads';
import { sumCounts } from '../../../src/engine/run/counts.js';
import { joinSlices } from '../../../src/engine/run/lint-slice.js';
import type { LintedSlice } from '../../../src/engine/run/lint-slice.js';
import { Run } from '../../../src/engine/run/run.js';
import type { Store } from '../../../src/formats/store.js';
import { groupBy } from '../../../src/util/collections.js';
import { builtFile } from '../built-file.js';
import { fileResult } from '../file-result.js';
import { lintFile } from '../lint-file.js';
import type { FileOptions, LintedFile } from '../lint-file.js';
import { MessageList } from '../message-list.js';
import type { Project } from '../project.js';
import type { Spool } from '../spool.js';
import { work } from './tasks.js';
import type { Job, Task, TaskResult } from './tasks.js';

const SLICE_BYTES = 1 << 22;

export interface Workload {
  readonly paths: readonly string[];
  readonly sizes: readonly number[];
  readonly threads: number;
  readonly spool?: Spool;
  /** The store for a task, given how far through the file's tasks it is. */
  readonly storeFor: (file: number, share: number) => Store;
}

/** Lints files in several threads, this one among them, with the same results as in one. */
export async function lintInThreads(
  { paths, sizes, threads, storeFor, spool }: Workload,
  project: Project,
  options: FileOptions,
): Promise<LintedFile[]> {
  const canSlice = (path: string, file: number): Promise<boolean> | false =>
    sizes[file] >= 2 * SLICE_BYTES &&
    project.formats.withFile(path, storeFor(file, 0), (_, { slicer }) => slicer !== undefined).catch(() => false);
  const sliceable: boolean[] = [];
  for (const [file, path] of paths.entries()) sliceable.push(await canSlice(path, file));
  const tasks = paths.flatMap((path, file): Task[] => {
    // A third-party rule may remember what it saw of earlier features, so it gets its files whole.
    const { rules } = project.configFor(path);
    const isSeparable =
      sliceable[file] &&
      rules.length > 0 &&
      project.layersNamedIn(path).length === 0 &&
      rules.every(({ isBuiltIn }) => isBuiltIn) &&
      !options.fix &&
      !options.baseline;
    const count = isSeparable ? Math.floor(sizes[file] / SLICE_BYTES) : 0;
    const at = (i: number): number => Math.floor((sizes[file] * i) / count);
    return count < 2 ? [{ file }] : Array.from({ length: count }, (_, i) => ({ file, range: [at(i), at(i + 1)] }));
  });
  const board = new Int32Array(new SharedArrayBuffer(4 * (1 + paths.length)));
  const job: Job = { paths, tasks, project: project.recipe!, options, board, spool };

  const results = new Map<number, TaskResult>();
  let finish!: () => void;
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const deliver = (task: number, result: TaskResult): void => {
    if (results.set(task, result).size === tasks.length) finish();
  };
  const workers = Array.from(
    { length: Math.min(threads, tasks.length) - 1 },
    () => new Worker(builtFile('worker.cjs'), { workerData: job }),
  );
  // What a worker that fails leaves undone is done here below, where the failure can be reported if it recurs.
  for (const worker of workers)
    worker.on('message', (message: [number, TaskResult]) => deliver(...message)).on('error', () => {});
  const exits = Promise.all(workers.map((worker) => new Promise((resolve) => worker.once('exit', resolve))));
  try {
    await work(
      job,
      project,
      (task) => storeFor(tasks[task].file, (tasks[task].range?.[0] ?? 0) / sizes[tasks[task].file]),
      deliver,
    );
    await Promise.race([finished, exits]);
  } finally {
    for (const worker of workers) void worker.terminate();
  }

  const linted: LintedFile[] = [];
  for (const [file, own] of groupBy(tasks.keys(), (task) => tasks[task].file)) {
    const path = paths[file];
    const done = own.map((task) => results.get(task) ?? 'declined').filter((result) => result !== 'empty');
    const store = storeFor(file, 0);
    if (done.includes('declined')) linted.push(await lintFile(path, { ...options, run: new Run(), project, store }));
    else if (!tasks[own[0]].range) linted.push(revived(done[0] as LintedFile));
    else linted.push(await joinFile(path, done as LintedSlice[], project, store, options));
  }
  return linted;
}

const revived = (file: LintedFile): LintedFile => ({ ...file, messages: MessageList.revive(file.messages) });

async function joinFile(
  path: string,
  slices: readonly LintedSlice[],
  { formats }: Project,
  store: Store,
  { packs }: FileOptions,
): Promise<LintedFile> {
  const messages = await formats.withFile(path, store, (_, { slicer }) =>
    MessageList.of(joinSlices(slices, slicer!), packs),
  );
  return {
    ...fileResult(path, messages),
    systems: [slices[0].facts.crs],
    baselineEntries: [],
    counts: sumCounts(slices.map(({ counts }) => counts)),
    fixed: [],
  };
}
