import { Worker } from 'node:worker_threads';
import { Run } from '../../../src/engine/run/run.js';
import type { Store } from '../../../src/formats/store.js';
import { builtFile } from '../built-file.js';
import { lintFile } from '../lint-file.js';
import type { FileOptions, LintedFile } from '../lint-file.js';
import { MessageList } from '../message-list.js';
import type { Project } from '../project.js';
import type { Spool } from '../spool.js';
import { work } from './tasks.js';
import type { Job } from './tasks.js';

export interface Workload {
  readonly paths: readonly string[];
  readonly threads: number;
  readonly spool?: Spool;
  readonly storeFor: (file: number) => Store;
}

/** Lints files in several threads, this one among them, with the same results as in one. */
export async function lintInThreads(
  { paths, threads, storeFor, spool }: Workload,
  project: Project,
  options: FileOptions,
): Promise<LintedFile[]> {
  const board = new Int32Array(new SharedArrayBuffer(4));
  const job: Job = { paths, project: project.recipe!, options, board, spool };

  const results = new Map<number, LintedFile>();
  let finish!: () => void;
  const finished = new Promise<void>((resolve) => (finish = resolve));
  const deliver = (task: number, result: LintedFile): void => {
    if (results.set(task, result).size === paths.length) finish();
  };
  const workers = Array.from(
    { length: Math.min(threads, paths.length) - 1 },
    () => new Worker(builtFile('worker.cjs'), { workerData: job }),
  );
  // What a worker that fails leaves undone is done here below, where the failure can be reported if it recurs.
  for (const worker of workers)
    worker.on('message', (message: [number, LintedFile]) => deliver(...message)).on('error', () => {});
  const exits = Promise.all(workers.map((worker) => new Promise((resolve) => worker.once('exit', resolve))));
  try {
    await work(job, project, storeFor, deliver);
    await Promise.race([finished, exits]);
  } finally {
    for (const worker of workers) void worker.terminate();
  }

  const linted: LintedFile[] = [];
  for (const [file, path] of paths.entries()) {
    const result = results.get(file);
    linted.push(
      result ? revived(result) : await lintFile(path, { ...options, run: new Run(), project, store: storeFor(file) }),
    );
  }
  return linted;
}

const revived = (file: LintedFile): LintedFile => ({ ...file, messages: MessageList.revive(file.messages) });
