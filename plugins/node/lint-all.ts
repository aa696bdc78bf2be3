import { layersNeededBy } from '../../src/engine/config/config.js';
import { Run } from '../../src/engine/run/run.js';
import type { ByteSource } from '../../src/formats/source.js';
import type { Store } from '../../src/formats/store.js';
import { lintFile } from './lint-file.js';
import type { FileOptions, LintedFile } from './lint-file.js';
import type { Surroundings } from './other-files.js';
import type { Project } from './project.js';

export interface Progress {
  readonly path: string;
  readonly filesDone: number;
  readonly fileCount: number;
  /** How much of the file has been read, from 0 to 1. */
  readonly share: number;
}

export interface LintAllOptions extends FileOptions, Surroundings {
  /** Files that are linted only because another has changed. They are never fixed. */
  readonly dependents?: ReadonlySet<string>;
  /** How many threads to use; by default as many as pay. */
  readonly concurrency?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** A thread has to compile the rules all over again, which takes about as long as linting this much. */
const BYTES_PER_THREAD = 24e6;
/** What opening a file costs, in bytes of linting. */
const FILE_WEIGHT = 8000;
const MAX_THREADS = 8;

export async function lintAll(
  paths: readonly string[],
  store: Store,
  project: Project,
  { onProgress, concurrency, dependents, list, share, commit, ...options }: LintAllOptions = {},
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
  const configs = new Set(paths.flatMap((path) => project.configsFor(path)));
  const needsLayers = [...configs].some((config) => layersNeededBy(config).length > 0);

  const { sizeOf } = store;
  // Only the main thread hears of Ctrl-C, and so only it can write files without leaving one behind.
  // And each thread would have to read the other files of a layer again.
  const isApart = options.fix !== 'write' && !needsLayers && !project.merges;
  if (isApart && sizeOf && project.recipe && concurrency !== 1 && paths.length > 0) {
    const sizes = paths.map(sizeOf);
    const threads = concurrency ?? threadsThatPay(sizes);
    if (threads > 1)
      return (await import('./threads/pool.js')).lintInThreads(
        { paths, threads, storeFor, spool: share?.(paths) },
        project,
        options,
      );
  }
  const context = { ...options, run: new Run(), project, store, list, commit };
  const layerFiles = needsLayers ? await (await import('./named-layers.js')).readNamedLayers(configs, context) : [];
  const merged = project.merges ? await (await import('./merged-files.js')).mergeFiles(paths, context) : undefined;
  const results: LintedFile[] = [];
  for (const [file, path] of paths.entries()) {
    const fix = dependents?.has(path) ? undefined : options.fix;
    const result = await lintFile(path, { ...context, fix, store: storeFor(file) }, merged?.get(path));
    results.push({ ...result, references: layerFiles });
  }
  for (const [path, file] of merged ?? []) {
    const result = file.isNeighbour && (await lintFile(path, context, file));
    if (result && result.messages.length > 0) results.push(result);
  }
  return results;
}

function threadsThatPay(sizes: readonly number[]): number {
  const total = sizes.reduce((sum, size) => sum + size + FILE_WEIGHT, 0);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const wanted = Math.floor(Math.min(total, 2 * (total - largest)) / BYTES_PER_THREAD);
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
