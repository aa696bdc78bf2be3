// Node cannot recover from running out of memory: it prints a native stack and aborts. So a run that might do so is
// made in a second process, and this one says what happened.
import type { ByteSource } from '../../src/formats/source.js';
import type { Store } from '../../src/formats/store.js';
import { quote } from '../../src/util/wording.js';
import { diskStore } from '../node/disk-store.js';
import { SIGNALS } from '../node/interruptions.js';
import { shortPath } from './formatters/formatter.js';
import type { Batch } from './input.js';
import { isTerminal, notify, print, WATCHED } from './output.js';

/** Small features that are kept take up to twenty times their bytes, and a file may be compressed. */
const MEMORY_PER_BYTE = 100;
/** If none are kept, the most that can be in memory is a file that is read whole. */
const MEMORY_PER_STREAMED_BYTE = 10;
/** No limit is so low that less data would reach it, and asking for the limit takes time. */
const SMALL_BYTES = 1 << 20;
const V8_REPORT = /\s*(<--- Last few GCs --->|FATAL ERROR: |#\s+# Fatal (JavaScript|javascript|process|error))/;

const heapLimit = (): number => process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;

/** Runs the command again under watch if its input calls for that, and gives the exit code. */
export async function watchIfLarge(
  batches: readonly Batch[],
  { stdin, onlyLints }: { stdin?: ByteSource; onlyLints?: boolean } = {},
): Promise<number | undefined> {
  // Left to itself, V8 lets garbage grow to three times what is in use.
  if (process.env[WATCHED] !== undefined)
    return void process.getBuiltinModule('node:v8').setFlagsFromString('--heap-growing-percent=15');
  const paths = batches.flatMap((batch) => batch.paths);
  // A second process would not have the pipes that a shell opened for this one.
  if (paths.length === 0 || paths.some((path) => /^\/(dev|proc\/\w+)\/fd\//.test(path))) return undefined;
  const store = diskStore();
  const sizes = stdin ? [stdin.size] : paths.map(store.sizeOf!);
  const largest = sizes.reduce((most, size) => Math.max(most, size));
  let bytes = largest;
  for (const batch of batches) for (const path of await keptFiles(batch, store)) bytes += store.sizeOf!(path);
  if (bytes < SMALL_BYTES || MEMORY_PER_BYTE * bytes < heapLimit()) return undefined;
  const isStreamed = onlyLints && bytes === largest && batches.every(keepsNoFeatures);
  if (isStreamed && MEMORY_PER_STREAMED_BYTE * bytes < heapLimit()) return undefined;
  return watch(stdin ? 'standard input' : quote(shortPath(paths[sizes.indexOf(largest)])), stdin);
}

const keepsNoFeatures = ({ project, paths }: Batch): boolean =>
  [...new Set(paths.flatMap((path) => project.configsFor(path)))].every(({ rules }) =>
    rules.every(({ isBuiltIn, rule }) => isBuiltIn && (rule.meta.scope ?? 'feature') === 'feature'),
  );

/** The files of named and merged layers, which are in memory all at once. */
async function keptFiles({ project, paths }: Batch, store: Store): Promise<Set<string>> {
  if (!project.merges && project.layerNames.length === 0) return new Set();
  const { matcherOf, searchFiles } = await import('../node/other-files.js');
  const groups = [...new Set(paths.flatMap((path) => project.mergeGroupOf(path) ?? []))];
  const kept = [paths.filter((path) => project.mergeGroupOf(path))];
  for (const globs of [
    ...project.layerNames.map((name) => project.layer(name)),
    ...groups.filter(({ isRun }) => !isRun),
  ])
    kept.push(await searchFiles(globs, matcherOf(globs), { project, store }));
  return new Set(kept.flat());
}

async function watch(largest: string, stdin: ByteSource | undefined): Promise<number> {
  const child = process
    .getBuiltinModule('node:child_process')
    .spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
      env: { ...process.env, [WATCHED]: String(isTerminal(2) ? process.stderr.columns || 80 : 0) },
      stdio: [stdin ? 'pipe' : 'inherit', 'inherit', 'pipe'],
    });
  if (stdin)
    process
      .getBuiltinModule('node:stream')
      .Readable.from(chunksOf(stdin))
      .pipe(child.stdin!.on('error', () => {}));
  const forward = (signal: NodeJS.Signals): boolean => child.kill(signal === 'SIGHUP' ? 'SIGTERM' : signal);
  for (const signal of SIGNALS) process.on(signal, forward);

  let report: string | undefined;
  child.stderr!.setEncoding('utf8').on('data', (text: string) => {
    const start = report === undefined ? text.search(V8_REPORT) : 0;
    print([start < 0 ? text : text.slice(0, start)], 2);
    if (start >= 0) report = (report ?? '') + text.slice(start);
  });
  const [code, signal] = (await process.getBuiltinModule('node:events').once(child, 'close')) as [
    number | null,
    NodeJS.Signals | null,
  ];
  for (const signal of SIGNALS) process.off(signal, forward);

  if (report !== undefined && (code === null || code > 2)) {
    if (/out of memory|OOM|invalid (size|table|array)/i.test(report)) return refuse(largest);
  }
  print([report ?? ''], 2);
  if (signal === 'SIGKILL')
    notify('The system ended the run, as it does when the machine is out of memory. The data was not checked.');
  else if (signal) process.kill(process.pid, signal);
  return code ?? 2;
}

function refuse(largest: string): number {
  const given = /--max[-_]old[-_]space[-_]size=(\d+)(?!.*--max[-_]old)/.exec(
    `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`,
  );
  const limit = Number(given?.[1] ?? Math.round(heapLimit() / 2 ** 20));
  notify(
    `The run needs more than the ${limit} MB of memory that Node allows, and stopped. Its largest input is ${largest}.\n` +
      `Allow more with NODE_OPTIONS=--max-old-space-size=${4 * limit}, or split the layer. ` +
      'Rules between features keep a whole layer in memory; --preset ogc alone does not.',
  );
  return 2;
}

function* chunksOf(bytes: ByteSource): Generator<Uint8Array> {
  const reader = bytes.open();
  for (;;) {
    const chunk = new Uint8Array(1 << 20);
    const count = reader.read(chunk);
    if (count === 0) return;
    yield chunk.subarray(0, count);
  }
}
