import { lintPart } from '../../../src/engine/run/lint-slice.js';
import type { Part } from '../../../src/engine/run/lint-slice.js';
import { findCut, layoutOf, partOf } from '../../../src/formats/geojson/split.js';
import { geojsonSource } from '../../../src/formats/geojson/text-source.js';
import { MAX_FEATURE_BYTES } from '../../../src/formats/limits.js';
import type { ByteSource } from '../../../src/formats/source.js';
import { lintFile } from '../lint-file.js';
import type { FileOptions, LintedFile } from '../lint-file.js';
import type { Project, ProjectOptions } from '../project.js';
import type { Store } from '../store.js';

/** A whole file, or the features of one that start within a range of its bytes. */
export interface Task {
  readonly file: number;
  readonly range?: readonly [from: number, to: number];
}

/** `empty` if no feature starts in the range, and `declined` if the file has to be linted whole. */
export type TaskResult = LintedFile | Part | 'empty' | 'declined';

/** What every thread is given. */
export interface Job {
  readonly paths: readonly string[];
  readonly tasks: readonly Task[];
  readonly project: ProjectOptions;
  readonly options: FileOptions;
  /** Shared: the number of the next task, then for each file whether a part of it was declined. */
  readonly board: Int32Array;
}

/** Takes tasks until there are none left, so that a thread that starts late or draws a big one just does fewer. */
export async function work(
  job: Job,
  project: Project,
  storeFor: (task: number) => Store,
  deliver: (task: number, result: TaskResult) => void,
): Promise<void> {
  const { paths, tasks, options, board } = job;
  for (let next = Atomics.add(board, 0, 1); next < tasks.length; next = Atomics.add(board, 0, 1)) {
    const { file, range } = tasks[next];
    const [path, store] = [paths[file], storeFor(next)];
    if (!range) {
      deliver(next, await lintFile(path, store, project.configFor(path), options));
      continue;
    }
    const isDeclined = Atomics.load(board, 1 + file) === 1;
    const result = isDeclined
      ? 'declined'
      : await store.withFile(path, (bytes) => lintRange(bytes, range, project, path)).catch(() => 'declined' as const);
    if (result === 'declined') Atomics.store(board, 1 + file, 1);
    deliver(next, result);
  }
}

const indexOf = (bytes: Uint8Array, wanted: Uint8Array, from: number): number =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(wanted, from);

function lintRange(
  bytes: ByteSource,
  [from, to]: readonly [number, number],
  project: Project,
  path: string,
): TaskResult {
  const layout = layoutOf(bytes);
  if (!layout) return 'declined';
  const cut = from === 0 ? layout.head.length - 1 : findCut(bytes, layout, from, to, indexOf);
  if (cut < 0) return 'empty';
  const nextCut = findCut(bytes, layout, to, bytes.size, indexOf);
  const end = nextCut < 0 ? bytes.size : nextCut;
  const text = partOf(bytes, layout, cut + 1, end);
  // A long part is one large feature, which a window of its own size reads just once.
  const source = geojsonSource(text, { windowBytes: Math.min(text.size + 1, MAX_FEATURE_BYTES / 4) });
  const part = lintPart(
    source,
    project.configFor(path),
    layout.head.length,
    layout.head.length + end - cut - 1,
    nextCut < 0,
  );
  return part && part.featureCount > 0 ? part : 'declined';
}
