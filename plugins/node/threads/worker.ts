import { parentPort, workerData } from 'node:worker_threads';
import { diskStore } from '../disk-store.js';
import { loadProject } from '../project.js';
import { spoolStore } from '../spool.js';
import { work } from './tasks.js';
import type { Job } from './tasks.js';

const job = workerData as Job;
const store = job.spool ? spoolStore(job.spool) : diskStore();
// Each thread loads the config for itself, which is how it gets third-party rules.
void loadProject(job.project).then((project) =>
  work(
    job,
    project,
    () => store,
    (task, result) => parentPort!.postMessage([task, result]),
  ),
);
