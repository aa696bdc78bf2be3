import { Worker } from 'node:worker_threads';
import type { Progress } from '../../../src/project/lint-project.js';
import { Collector } from '../../../src/project/results.js';
import type { Listener } from '../../../src/project/results.js';
import { builtFile } from '../built-file.js';
import { heedSignals } from '../interruptions.js';
import { lintPaths } from '../lint-paths.js';
import type { DiskFile, Sources } from '../lint-paths.js';
import { filesToLint } from './tasks.js';
import type { Job, Recording } from './tasks.js';

/** Lints files in several threads, this one among them. The listener hears of them in their order. */
export async function lintInThreads(
  work: Omit<Job, 'counter'>,
  threads: number,
  sources: Sources,
  listener: Listener<DiskFile>,
  onProgress?: (progress: Progress) => void,
): Promise<void> {
  const { paths, request } = work;
  const job: Job = { ...work, counter: new Int32Array(new SharedArrayBuffer(4)) };
  const lintHere = (file: number, to: Listener<DiskFile>): Promise<unknown> => {
    const relay = (progress: Progress): void => onProgress!({ ...progress, filesDone: file, fileCount: paths.length });
    return lintPaths([paths[file]], sources, request, to, onProgress && relay);
  };

  const waiting = new Map<number, Recording>();
  let next = 0;
  function passOn(): void {
    for (; waiting.has(next); next++) {
      const { file, messages, origins } = waiting.get(next)!;
      waiting.delete(next);
      messages.forEach((message, i) => listener.message(message, origins[i]));
      listener.file(file);
    }
  }

  let running = Math.min(threads, paths.length) - 1;
  let wake = (): void => {};
  const workers = Array.from({ length: running }, () =>
    new Worker(builtFile('worker.cjs'), { workerData: job })
      .on('message', (message: [number, Recording]) => {
        waiting.set(...message);
        wake();
      })
      // What a worker that fails leaves undone is done here below, where the failure can be reported if it recurs.
      .on('error', () => {})
      .on('exit', () => {
        running--;
        wake();
      }),
  );
  const onAbort = (): void => wake();
  sources.signal?.addEventListener('abort', onAbort);
  try {
    for (const file of filesToLint(job)) {
      const collector = new Collector<DiskFile>();
      await lintHere(file, collector);
      waiting.set(file, collector.files[0]);
      await heedSignals();
      passOn();
    }
    for (passOn(); next < paths.length; passOn()) {
      sources.signal?.throwIfAborted();
      if (running > 0) await new Promise<void>((resolve) => (wake = resolve));
      else await lintHere(next++, listener);
    }
  } finally {
    sources.signal?.removeEventListener('abort', onAbort);
    for (const worker of workers) void worker.terminate();
  }
}
