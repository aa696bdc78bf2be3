import type { ByteSource } from '../../src/formats/source.js';
import { lintFile } from './lint-file.js';
import type { FileOptions, LintedFile } from './lint-file.js';
import type { Project } from './project.js';
import type { Store } from './store.js';

export interface Progress {
  readonly path: string;
  readonly filesDone: number;
  readonly fileCount: number;
  /** How much of the file has been read, from 0 to 1. */
  readonly share: number;
}

export interface RunOptions extends FileOptions {
  readonly onProgress?: (progress: Progress) => void;
}

export async function lintAll(
  paths: readonly string[],
  store: Store,
  project: Project,
  { onProgress, ...options }: RunOptions = {},
): Promise<LintedFile[]> {
  const results: LintedFile[] = [];
  for (const path of paths) {
    const report =
      onProgress &&
      ((share: number): void => onProgress({ path, filesDone: results.length, fileCount: paths.length, share }));
    results.push(await lintFile(path, report ? watched(store, path, report) : store, project.configFor(path), options));
  }
  return results;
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
