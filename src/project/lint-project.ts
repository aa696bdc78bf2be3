import { layersNeededBy } from '../engine/config/config.js';
import type { ResolvedConfig } from '../engine/config/config.js';
import type { ByteSource } from '../formats/source.js';
import { heedSignal } from './context.js';
import type { Context } from './context.js';
import { lintFile } from './lint-file.js';
import type { Project } from './project.js';
import type { Listener } from './results.js';
import { overlaid } from './store.js';
import type { ProjectStore } from './store.js';

export interface Progress {
  readonly path: string;
  readonly filesDone: number;
  readonly fileCount: number;
  /** How much of the file has been read, from 0 to 1. */
  readonly fraction: number;
}

/** Whether each file can be linted without any other. It throws for a config whose mistake shows only for some file. */
export function areIndependent(paths: readonly string[], project: Project): boolean {
  return [...configsOf(paths, project)].every((config) => layersNeededBy(config).length === 0) && !project.merges;
}

const configsOf = (paths: readonly string[], project: Project): Set<ResolvedConfig> =>
  new Set(paths.flatMap((path) => project.configsFor(path)));

/** Lints some files of a store, and mends them first if that is asked for. Returns the files of the named layers. */
export async function lintProject(
  paths: readonly string[],
  context: Context,
  listener: Listener,
  onProgress?: (progress: Progress) => void,
): Promise<string[]> {
  const { project, store } = context;
  // A config with a mistake that shows only for some file is refused before any file is mended.
  const configs = configsOf(paths, project);
  const needsLayers = [...configs].some((config) => layersNeededBy(config).length > 0);
  const layerFiles = needsLayers ? await (await import('./named-layers.js')).readNamedLayers(configs, context) : [];
  const merging = project.merges ? await import('./merged-layers.js') : undefined;
  const merged = await merging?.mergeFiles(paths, context);

  for (const [filesDone, path] of paths.entries()) {
    const report = (fraction: number): void => onProgress!({ path, filesDone, fileCount: paths.length, fraction });
    const fileContext = onProgress ? { ...context, store: watched(store, path, report) } : context;
    const member = merged?.get(path);
    await (member
      ? merging!.lintMergedFile(path, member, fileContext, listener)
      : lintFile(path, fileContext, listener));
  }
  for (const [path, member] of merged ?? [])
    if (member.isNeighbour) await merging!.lintMergedFile(path, member, context, listener);
  await heedSignal(context);
  return layerFiles;
}

/** A store that tells how far into one of its files the reading has got. */
function watched(store: ProjectStore, watchedPath: string, report: (fraction: number) => void): ProjectStore {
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
  return overlaid(store, [watchedPath], (path, use) => store.withFile(path, (bytes) => use(watch(bytes))));
}
