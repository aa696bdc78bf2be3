import { Run } from '../../src/engine/run/run.js';
import type { ByteSource } from '../../src/formats/source.js';
import type { Store } from '../../src/formats/store.js';
import { lintFile } from './lint-file.js';
import type { FileOptions, LintedFile } from './lint-file.js';
import type { Project } from './project.js';

export interface Progress {
  readonly path: string;
  readonly filesDone: number;
  readonly fileCount: number;
  /** How much of the file has been read, from 0 to 1. */
  readonly share: number;
}

export interface LintAllOptions extends FileOptions {
  /** How many threads to use; by default as many as pay. */
  readonly concurrency?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** A thread has to compile the rules all over again, which takes about as long as linting this much. */
const BYTES_PER_THREAD = 24e6;
/** What opening a file costs, in bytes of linting. */
const FILE_WEIGHT = 8000;
/** Threads that share one file also read it twice, and each needs the memory for its largest features. */
const BYTES_PER_SHARING_THREAD = 96e6;
const [MAX_SHARING_THREADS, MAX_THREADS] = [3, 8];

export async function lintAll(
  paths: readonly string[],
  store: Store,
  project: Project,
  { onProgress, concurrency, ...options }: LintAllOptions = {},
): Promise<LintedFile[]> {
  const storeFor = (file: number, from = 0): Store => {
    const path = paths[file];
    return onProgress
      ? watched(store, path, (share) =>
          onProgress({ path, filesDone: file, fileCount: paths.length, share: from || share }),
        )
      : store;
  };
  // A config with a mistake that shows only for some file is refused before any file is fixed.
  for (const path of paths) project.configFor(path);

  const { sizeOf } = store;
  // Only the main thread hears of Ctrl-C, and so only it can write files without leaving one behind.
  if (options.fix !== 'write' && sizeOf && project.recipe && concurrency !== 1 && paths.length > 0) {
    const sizes = paths.map(sizeOf);
    const threads = concurrency ?? threadsThatPay(sizes);
    if (threads > 1)
      return (await import('./threads/pool.js')).lintInThreads({ paths, sizes, threads, storeFor }, project, options);
  }
  const run = new Run();
  const results: LintedFile[] = [];
  for (const [file, path] of paths.entries())
    results.push(await lintFile(path, { ...options, run, project, store: storeFor(file) }));
  return results;
}

function threadsThatPay(sizes: readonly number[]): number {
  const total = sizes.reduce((sum, size) => sum + size + FILE_WEIGHT, 0);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const sharing = Math.min(MAX_SHARING_THREADS, Math.floor(largest / BYTES_PER_SHARING_THREAD));
  const wanted = Math.max(sharing, Math.floor(Math.min(total, 2 * (total - largest)) / BYTES_PER_THREAD));
  return wanted < 2 ? 1 : Math.min(wanted, process.getBuiltinModule('node:os').availableParallelism(), MAX_THREADS);
}

/** A store that tells how far into one of its files the reading has got. */
function watched(store: Store, watchedPath: string, report: (share: number) => void): Store {
  const watch = (bytes: ByteSource): ByteSource => ({
    size: bytes.size,
    open(position = 0) {
      const reader = bytes.open(position);
      return {
        read(target) {
          report(position / (bytes.size || 1));
          const count = reader.read(target);
          position += count;
          return count;
        },
      };
    },
  });
  return {
    ...store,
    withFile: (path, use) => store.withFile(path, (bytes) => use(path === watchedPath ? watch(bytes) : bytes)),
  };
}
