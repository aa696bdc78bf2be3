import type { LintedFile } from '../../src/project/results.js';
import type { Request } from '../node/lint-paths.js';
import { outDirFor } from '../node/out-dir.js';
import type { DiskProject } from '../node/project.js';
import { lintAll } from '../node/threads/index.js';
import { Baselines } from './baselines.js';
import { wholeNumber } from './flags.js';
import type { Flags } from './flags.js';
import type { ProjectOf } from './formatters/formatter.js';
import { loadFormatter } from './formatters/index.js';
import { withInput } from './input.js';
import type { Batch, Input } from './input.js';
import { filtered, listing } from './outlet.js';
import { isTerminal, notify, Printer } from './output.js';
import { ProgressLine } from './progress.js';
import { remarkOnCopies, remarksOnFixes, remarksOnMerging, remarksOnReach, remarksOnWidth } from './remarks.js';
import { remarksOnRepairs } from './repair-list.js';
import { wantsColor } from './terminal.js';
import { tuneV8 } from './v8-flags.js';

/** Fewer findings than this take little memory, and are not worth the time that compressing them takes. */
const COMPRESS_FROM = 1 << 17;

/** Lints what the flags ask for, prints the results, and returns the exit code. */
export async function lint(flags: Flags, patterns: string[]): Promise<number> {
  const maxWarnings = wholeNumber(flags, 'max-warnings', -1) ?? -1;
  const concurrency =
    flags.concurrency === 'auto' ? undefined : flags.concurrency === 'off' ? 1 : wholeNumber(flags, 'concurrency', 1);
  const startFormatter = await loadFormatter(flags.format ?? 'stylish');

  return withInput(flags, patterns, async (input) => {
    const { batches, store, commit, access } = input;
    const file = flags['output-file'];
    await guardOutput(file);
    tuneV8(input, repairs(flags));
    const baselines = new Baselines(flags);
    for (const { project, paths } of batches)
      if (flags['update-baseline'] || paths.length > 0 || commit) await baselines.open(project);
    const mend = mendingFor(flags, batches);

    const progress = new ProgressLine();
    const printer = new Printer(file, () => file === undefined && isTerminal(1) && progress.end());
    const owners = new Map<string, DiskProject>();
    const projectOf: ProjectOf = (path) => owners.get(path)!;
    const color = file === undefined && !flags['no-color'] && (flags.color ?? wantsColor(isTerminal(1)));
    const formatter = startFormatter({ write: printer.write, color, all: flags.all ?? false, store, projectOf });
    const reported: LintedFile[] = [];
    const outlet = listing(flags.quiet ? filtered(formatter, ({ severity }) => severity === 2) : formatter, reported);

    const linted = new Map<DiskProject, LintedFile[]>();
    const layerFiles: string[][] = [];
    try {
      for (const { project, paths, dependents } of batches) {
        const files: LintedFile[] = [];
        const workload = { project, paths, dependents, store, commit, access, concurrency, onProgress: progress.show };
        const request = { mend, baseline: baselines.entriesFor(project), compressFrom: COMPRESS_FROM };
        layerFiles.push(await lintAll(workload, request, listing(baselines.sieve(project, outlet), files)));
        linted.set(project, files);
        for (const { filePath } of files) owners.set(filePath, project);
      }
    } finally {
      progress.end();
    }
    const onBaselines = await baselines.settle(linted);
    await formatter.end(layerFiles.flat());
    // A mended copy may have been written there meanwhile.
    if (mend) await guardOutput(file);
    printer.close();
    for (const remark of [...remarksOn([...linted.values()].flat(), input, flags, projectOf), ...onBaselines])
      notify(remark);

    const warnings = reported.reduce((sum, { warningCount }) => sum + warningCount, 0);
    const tooMany = maxWarnings >= 0 && warnings > maxWarnings;
    if (tooMany) notify(`Too many warnings: ${warnings}, and --max-warnings allows ${maxWarnings}.`);
    return tooMany || reported.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
  });
}

async function guardOutput(file: string | undefined): Promise<void> {
  if (file !== undefined) await (await import('./output-guard.js')).refuseDataAsOutput(file);
}

const repairs = (flags: Flags): boolean => Boolean(flags.repair || flags['repair-dry-run']);

const writingOf = (flags: Flags): 'write' | 'dry-run' | undefined =>
  flags.fix || flags.repair ? 'write' : flags['fix-dry-run'] || repairs(flags) ? 'dry-run' : undefined;

function mendingFor(flags: Flags, batches: readonly Batch[]): Request['mend'] {
  const [writing, folder] = [writingOf(flags), flags['out-dir']];
  if (!writing) return undefined;
  const mode = repairs(flags) ? 'repair' : 'fix';
  if (folder === undefined) return { mode, to: writing === 'write' ? 'originals' : 'nowhere' };
  return {
    mode,
    to: outDirFor(
      folder,
      process.cwd(),
      batches.flatMap(({ paths }) => paths),
    ),
  };
}

function remarksOn(files: readonly LintedFile[], input: Input, flags: Flags, projectOf: ProjectOf): string[] {
  const [writing, folder] = [writingOf(flags), flags['out-dir']];
  return [
    ...(writing ? remarksOnFixes(files, projectOf, writing) : []),
    ...(writing && repairs(flags) ? remarksOnRepairs(files, projectOf, writing, flags.all ?? false) : []),
    ...(flags['repair-width'] === undefined ? [] : remarksOnWidth(files, projectOf)),
    ...(folder === undefined ? [] : [remarkOnCopies(files, folder)]),
    ...remarksOnReach(
      files,
      input.batches.flatMap(({ unread }) => unread),
    ),
    ...input.remarks,
    ...remarksOnMerging(files, projectOf),
  ];
}
