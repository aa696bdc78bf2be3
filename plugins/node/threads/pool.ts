import { MessageChannel, Worker } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import type { Progress } from '../../../src/project/lint-project.js';
import type { Listener } from '../../../src/project/results.js';
import { builtFile } from '../built-file.js';
import { heedSignals } from '../interruptions.js';
import { lintPaths } from '../lint-paths.js';
import type { DiskFile, Sources } from '../lint-paths.js';
import { recorder, replay } from './recording.js';
import { filesToLint } from './tasks.js';
import type { Job } from './tasks.js';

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

  /** The files that are done before their turn, and the queue that each is in. */
  const waiting = new Map<number, MessagePort>();
  let next = 0;
  function passOn(): void {
    for (; waiting.has(next); next++) {
      replay(waiting.get(next)!, listener);
      waiting.delete(next);
    }
  }

  let running = Math.min(threads, paths.length) - 1;
  let wake = (): void => {};
  const workers = Array.from({ length: running }, () => {
    const { port1, port2 } = new MessageChannel();
    const worker = new Worker(builtFile('worker.cjs'), { workerData: [job, port2], transferList: [port2] })
      .on('message', (file: number) => {
        waiting.set(file, port1);
        wake();
      })
      // What a worker that fails leaves undone is done here below, where the failure can be reported if it recurs.
      .on('error', () => {})
      .on('exit', () => {
        running--;
        wake();
      });
    return { worker, port: port1 };
  });
  const ahead = new MessageChannel();
  /** False if a plugin has put something in a message that cannot be sent. The file is then left for its turn. */
  async function lintAhead(file: number): Promise<boolean> {
    try {
      await lintHere(file, recorder(ahead.port2));
    } catch (error) {
      if (error instanceof Error && error.name === 'DataCloneError') return false;
      throw error;
    }
    waiting.set(file, ahead.port1);
    return true;
  }

  const onAbort = (): void => wake();
  sources.signal?.addEventListener('abort', onAbort);
  try {
    for (const file of filesToLint(job)) {
      if (file === next) await lintHere(next++, listener);
      else if (!(await lintAhead(file))) break;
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
    ahead.port1.close();
    for (const { worker, port } of workers) {
      port.close();
      void worker.terminate();
    }
  }
}
