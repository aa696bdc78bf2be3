import type { Baseline } from '../engine/findings/baseline.js';
import type { Compressor } from '../engine/findings/pages.js';
import type { MendMode } from '../engine/mend/loop.js';
import type { Run } from '../engine/run/run.js';
import type { LayerVisitor } from '../formats/format.js';
import { isBug, MemoryError } from '../util/errors.js';
import { messageOf, quote } from '../util/wording.js';
import type { Destination } from './destination.js';
import type { Project } from './project.js';
import type { ProjectStore } from './store.js';

/** The files that a commit changes, adds or deletes, and all files as they were before it. */
export interface Commit {
  readonly changed: ReadonlySet<string>;
  readonly before: ProjectStore;
}

/** What all the files of a run have in common. */
export interface Context {
  readonly run: Run;
  readonly project: Project;
  readonly store: ProjectStore;
  /** What to mend, and where the mended files go. */
  readonly mend?: { readonly mode: MendMode; readonly destination: Destination };
  /** Files that are linted only because another has changed. They are never mended. */
  readonly dependents?: ReadonlySet<string>;
  /** The entries of a baseline, by the path of their file. */
  readonly baseline?: Pick<Baseline, 'sha256'> & { readonly byPath: ReadonlyMap<string, readonly string[]> };
  readonly compressor?: Compressor;
  readonly commit?: Commit;
  readonly signal?: AbortSignal;
}

/** A signal is heard only when the event loop turns. A timer that a hidden page throttles would be too slow for that. */
export async function heedSignal({ signal }: Context): Promise<void> {
  if (!signal) return;
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
  port1.close();
  signal.throwIfAborted();
}

/** Opens each layer of a file in turn. Whatever stops the run meanwhile is told which file it was in. */
export async function readLayers(path: string, context: Context, visitor: LayerVisitor): Promise<void> {
  const { project, store, signal } = context;
  await heedSignal(context);
  try {
    await project.formats.visitLayers(path, store, visitor);
  } catch (error) {
    if (error instanceof MemoryError) throw error.inFile(project.nameOf(path));
    if (!isBug(error) || signal?.aborted) throw error;
    const text = `This is a bug in ringlint, not a fault of ${quote(project.nameOf(path))}: ${messageOf(error)}`;
    throw new Error(text, { cause: error });
  }
}
