// ringlint/data: lints bytes from anywhere, in a page or on a server.
import type { Config } from '../../src/engine/config/config.js';
import { checkKeys } from '../../src/engine/config/errors.js';
import { checkValue } from '../../src/engine/config/options.js';
import { Run } from '../../src/engine/run/run.js';
import { BUILT_IN_FORMATS, FormatRegistry } from '../../src/formats/registry.js';
import { MemoryDestination } from '../../src/project/destination.js';
import { lintProject } from '../../src/project/lint-project.js';
import { Project } from '../../src/project/project.js';
import { Collector, resultOf } from '../../src/project/results.js';
import type { Result } from '../../src/project/results.js';
import { withHeapGuard } from '../../src/util/heap.js';
import { checkConfig, checkSignal, DEFAULT_CONFIG } from '../api/built-in.js';
import type { RepairWidth } from '../api/built-in.js';
import { heapGuard } from '../api/heap-guard.js';
import { NAMES, readFiles } from './files.js';
import type { DataFile } from './files.js';
import { portableHost } from './host.js';

export type { DataFile } from './files.js';

/** `filePath` is the name that was given. The `output` of a shapefile is a zip of all its files. */
export type DataResult = Result<ReturnType<Uint8Array['slice']>>;

export interface LintDataOptions extends RepairWidth {
  /** Whether to make the fixes. A file that they change has an `output`. */
  readonly fix?: boolean;
  /** Whether to make the fixes, and the repairs, which may alter a shape. */
  readonly repair?: boolean;
  /** Stops the run before its next file. */
  readonly signal?: AbortSignal;
}

/** Lints files that are in memory. Bad data gives messages; a bad config, or an argument that is no file, rejects. */
export async function lintData(
  files: DataFile | Iterable<DataFile> | ArrayLike<DataFile>,
  config: Config = DEFAULT_CONFIG,
  options: LintDataOptions = {},
): Promise<DataResult[]> {
  checkKeys(options, 'option', ['fix', 'repair', 'repairWidth', 'signal']);
  const { fix = false, repair = false, signal } = options;
  for (const [name, value] of Object.entries({ fix, repair }))
    checkValue({ type: 'boolean' }, value, `option "${name}"`);
  checkSignal(signal);
  const formats = new FormatRegistry(BUILT_IN_FORMATS, portableHost);
  const project = new Project(checkConfig(config, undefined, options), { root: '', paths: NAMES, formats });
  const { store, names } = await readFiles(files);
  const paths = [...new Set(names.map((name) => formats.mainFile(name, store)))].filter(
    (name) => !project.ignores(name),
  );

  const destination = new MemoryDestination(true);
  const mend = fix || repair ? ({ mode: repair ? 'repair' : 'fix', destination } as const) : undefined;
  const collector = new Collector();
  await withHeapGuard(heapGuard(), () =>
    lintProject(paths, { run: new Run(), project, store, mend, signal }, collector),
  );
  const results: DataResult[] = [];
  for (const { file, messages } of collector.files) {
    const output = await outputOf(file.written, destination);
    results.push({ ...resultOf(file, messages), ...(output && { output }) });
  }
  return results;
}

/** A layer that is in several files is given as an archive of them. */
async function outputOf(written: readonly string[], destination: MemoryDestination): Promise<DataResult['output']> {
  if (written.length <= 1) return written.map((path) => destination.take(path))[0];
  const { zipSync } = await import('fflate');
  return zipSync(Object.fromEntries(written.map((path) => [path.replace(/^.*[\\/]/s, ''), destination.take(path)])));
}
