import type { LayerFixes, OpenLayer, Writer } from '../formats/format.js';
import type { ByteSource } from '../formats/source.js';
import { sidecarPath } from '../formats/store.js';
import { isBug, MemoryError } from '../util/errors.js';
import { messageOf } from '../util/wording.js';
import { heedSignal } from './context.js';
import type { Context } from './context.js';
import type { Transaction } from './destination.js';
import { overlaid } from './store.js';
import type { ProjectStore } from './store.js';

/** A file with changes that have passed their trial. */
export interface PendingWrite {
  readonly path: string;
  readonly writer: Writer;
  readonly layers: readonly LayerFixes[];
}

export interface WriteOutcome {
  /** The files as they are now. */
  readonly store: ProjectStore;
  /** For each file that was written: its sidecars, and then itself. */
  readonly written: ReadonlyMap<string, readonly string[]>;
  /** Why none was. */
  readonly failure?: string;
}

/** Why the run's destination cannot take a layer, if it cannot. */
export function whyUnwritable({ writer, whyReadOnly }: OpenLayer, { mend }: Context): string | undefined {
  if (!writer) return whyReadOnly ?? 'this format is only read; mend its source, or convert it to GeoJSON';
  if (writer.copiesOnly === undefined || mend?.destination.makesCopies) return undefined;
  return `${writer.copiesOnly} is never rewritten; --out-dir writes a mended copy`;
}

/** Writes all the files or none, since the changes in one may rest on those in another. */
export async function writeFiles(
  writes: readonly PendingWrite[],
  transaction: Transaction,
  context: Context,
): Promise<WriteOutcome> {
  const { store, signal } = context;
  const written = new Map<string, string[]>();
  try {
    for (const write of writes) {
      const paths = await prepare(write, transaction, context);
      if (paths.length > 0) written.set(write.path, paths);
    }
    await heedSignal(context);
    return { store: overlaid(store, [...written.values()].flat(), await transaction.commit()), written };
  } catch (error) {
    await transaction.abandon();
    if (isBug(error) || error instanceof MemoryError || signal?.aborted) throw error;
    const subject = writes.length > 1 ? 'the files of the layer are as they were' : 'the file is as it was';
    return { store, written: new Map(), failure: `Cannot write the fixes, so ${subject}: ${messageOf(error)}` };
  }
}

function prepare(
  { path, writer, layers }: PendingWrite,
  transaction: Transaction,
  context: Context,
): Promise<string[]> {
  const { store, project } = context;
  const paths: string[] = [];
  const add = (target: string, content: ByteSource): Promise<void> => {
    paths.push(target);
    return transaction.prepare(target, content);
  };
  return store.withFile(path, async (bytes) => {
    const file = await writer.write({ path, bytes, store, formats: project.formats }, layers);
    if (!file) return paths;
    await transaction.claim?.(path, store, project.formats);
    for (const extension of file.keptSidecars ?? []) {
      const sidecar = store.sibling(path, extension);
      if (sidecar !== undefined) await store.withFile(sidecar, (content) => add(sidecar, content));
    }
    for (const [extension, content] of Object.entries(file.sidecars ?? {}))
      await add(sidecarPath(path, extension, store), content);
    await add(path, file.content);
    return paths;
  });
}
