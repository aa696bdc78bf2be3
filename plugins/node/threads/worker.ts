import { parentPort, workerData } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import { diskStore } from '../disk-store.js';
import { lintPaths } from '../lint-paths.js';
import { loadProject } from '../project.js';
import { spoolStore } from '../spool.js';
import { recorder } from './recording.js';
import { filesToLint } from './tasks.js';
import type { Job } from './tasks.js';

async function work(job: Job, port: MessagePort): Promise<void> {
  // Each thread loads the config for itself, which is how it gets third-party rules.
  const sources = { project: await loadProject(job.project), store: job.spool ? spoolStore(job.spool) : diskStore() };
  for (const file of filesToLint(job)) {
    await lintPaths([job.paths[file]], sources, job.request, recorder(port));
    parentPort!.postMessage(file);
  }
}

void work(...(workerData as [Job, MessagePort]));
