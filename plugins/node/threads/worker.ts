import { parentPort, workerData } from 'node:worker_threads';
import { Collector } from '../../../src/project/results.js';
import { diskStore } from '../disk-store.js';
import { lintPaths } from '../lint-paths.js';
import type { DiskFile } from '../lint-paths.js';
import { loadProject } from '../project.js';
import { spoolStore } from '../spool.js';
import { filesToLint } from './tasks.js';
import type { Job } from './tasks.js';

async function work(job: Job): Promise<void> {
  // Each thread loads the config for itself, which is how it gets third-party rules.
  const sources = { project: await loadProject(job.project), store: job.spool ? spoolStore(job.spool) : diskStore() };
  for (const file of filesToLint(job)) {
    const collector = new Collector<DiskFile>();
    await lintPaths([job.paths[file]], sources, job.request, collector);
    parentPort!.postMessage([file, collector.files[0]]);
  }
}

void work(workerData as Job);
