// Gives src/project what it needs from Node: the disk to write to, hashes, compression, and threads.
import type { Compressor } from '../../src/engine/findings/pages.js';
import type { MendMode } from '../../src/engine/mend/loop.js';
import { Run } from '../../src/engine/run/run.js';
import { bytesSource, readAll } from '../../src/formats/bytes.js';
import { asUtf8 } from '../../src/formats/encoding.js';
import { looksBinary } from '../../src/formats/identify.js';
import type { Context } from '../../src/project/context.js';
import { MemoryDestination } from '../../src/project/destination.js';
import type { Destination } from '../../src/project/destination.js';
import { lintProject } from '../../src/project/lint-project.js';
import type { Progress } from '../../src/project/lint-project.js';
import type { LintedFile, Listener } from '../../src/project/results.js';
import { withHeapGuard } from '../../src/util/heap.js';
import { heapGuard } from '../api/heap-guard.js';
import type { OutDir } from './out-dir.js';

/** What is asked of a run, as plain data that another thread can be given. */
export interface Request {
  readonly mend?: { readonly mode: MendMode; readonly to: 'originals' | 'nowhere' | OutDir };
  /** The entries of a baseline, by the path of their file. */
  readonly baseline?: ReadonlyMap<string, readonly string[]>;
  /** From how many findings on they are held as compressed JSON, which has no -0 and no Infinity. */
  readonly compressFrom?: number;
}

export type Sources = Pick<Context, 'project' | 'store' | 'commit' | 'dependents' | 'signal'>;

/** In a dry run, `output` is the text with the fixes made, if there are any. As bytes, it is outside the heap. */
export type DiskFile = LintedFile & { readonly output?: Uint8Array };

/** With much more, whoever reads the JSON could not hold it in a string. */
const MAX_OUTPUT_BYTES = 1 << 28;

/** Lints files in this thread. Returns the files of the named layers. */
export async function lintPaths(
  paths: readonly string[],
  sources: Sources,
  { mend, baseline, compressFrom }: Request,
  listener: Listener<DiskFile>,
  onProgress?: (progress: Progress) => void,
): Promise<string[]> {
  const destination = mend && (await destinationFor(mend));
  const context: Context = {
    ...sources,
    run: new Run(),
    mend: mend && { mode: mend.mode, destination: destination! },
    baseline: baseline && { byPath: baseline, sha256 },
    compressor: compressFrom === undefined ? undefined : zlib(compressFrom),
  };
  const withOutput = (file: LintedFile): DiskFile =>
    destination instanceof MemoryDestination ? { ...file, output: textOf(file, destination) } : file;
  const relay: Listener = {
    message: (message, origin) => listener.message(message, origin),
    file: (file) => listener.file(withOutput(file)),
  };
  return withHeapGuard(heapGuard(), () => lintProject(paths, context, relay, onProgress));
}

async function destinationFor({ mode, to }: NonNullable<Request['mend']>): Promise<Destination> {
  // A dry run of repairs lists them even where only a copy could take them.
  if (to === 'nowhere') return new MemoryDestination(mode === 'repair');
  const { inFolder, inPlace } = await import('./destinations.js');
  return to === 'originals' ? inPlace : inFolder(to);
}

function textOf({ written }: LintedFile, destination: MemoryDestination): Uint8Array | undefined {
  const bytes = written.map((path) => destination.take(path)).at(-1);
  if (!bytes || bytes.length > MAX_OUTPUT_BYTES) return undefined;
  const text = readAll(asUtf8(bytesSource(bytes)).open());
  return looksBinary(text) ? undefined : text;
}

const sha256 = (text: string): string =>
  process.getBuiltinModule('node:crypto').createHash('sha256').update(text).digest('hex');

const zlib = (threshold: number): Compressor => ({
  threshold,
  // The result is copied, since zlib gives a view of a larger buffer.
  compress: (json) => new Uint8Array(process.getBuiltinModule('node:zlib').deflateRawSync(json, { level: 1 })),
  expand: (bytes) =>
    process
      .getBuiltinModule('node:zlib')
      .inflateRawSync(bytes, { chunkSize: 1 << 17 })
      .toString(),
});
