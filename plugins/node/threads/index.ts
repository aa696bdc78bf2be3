import { areIndependent } from '../../../src/project/lint-project.js';
import type { Progress } from '../../../src/project/lint-project.js';
import type { Listener } from '../../../src/project/results.js';
import { withHeapGuard } from '../../../src/util/heap.js';
import { heapGuard } from '../../api/heap-guard.js';
import { lintPaths } from '../lint-paths.js';
import type { DiskFile, Request, Sources } from '../lint-paths.js';
import type { DiskProject } from '../project.js';
import type { Spool } from '../spool.js';

/** How other threads get at the files of a store. */
export interface ThreadAccess {
  readonly sizeOf: (path: string) => number;
  /** Some files and their sidecars. Without it, they are on the disk. */
  readonly spoolOf?: (paths: readonly string[]) => Spool;
}

export interface Workload extends Sources {
  readonly project: DiskProject;
  readonly paths: readonly string[];
  /** Absent if only this thread can read the store. */
  readonly access?: ThreadAccess;
  /** How many threads to use; by default as many as pay. */
  readonly concurrency?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** A thread has to compile the rules all over again, which takes about as long as linting this much. */
const BYTES_PER_THREAD = 24e6;
/** What opening a file costs, in bytes of linting. */
const FILE_WEIGHT = 8000;
const MAX_THREADS = 8;

/** Lints files in as many threads as pay, with the same results as in one. Returns the files of the named layers. */
export async function lintAll(workload: Workload, request: Request, listener: Listener<DiskFile>): Promise<string[]> {
  const { paths, access, concurrency, onProgress, ...sources } = workload;
  const { project } = sources;
  // Only the main thread hears of Ctrl-C, and so only it can write files without leaving one behind.
  // And each thread would have to read the other files of a layer again.
  const writes = request.mend !== undefined && request.mend.to !== 'nowhere';
  const canSplit = access && project.recipe && paths.length > 1 && !writes && areIndependent(paths, project);
  const threads = canSplit ? (concurrency ?? threadsThatPay(paths.map(access.sizeOf))) : 1;
  if (threads === 1) return lintPaths(paths, sources, request, listener, onProgress);
  const { lintInThreads } = await import('./pool.js');
  const job = { paths, request, project: project.recipe!, spool: access!.spoolOf?.(paths) };
  await withHeapGuard(heapGuard(), () => lintInThreads(job, threads, sources, listener, onProgress));
  return [];
}

function threadsThatPay(sizes: readonly number[]): number {
  const total = sizes.reduce((sum, size) => sum + size + FILE_WEIGHT, 0);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const wanted = Math.floor(Math.min(total, 2 * (total - largest)) / BYTES_PER_THREAD);
  return wanted < 2 ? 1 : Math.min(wanted, process.getBuiltinModule('node:os').availableParallelism(), MAX_THREADS);
}
