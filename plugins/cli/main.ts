import { resolve } from 'node:path';
import { ConfigError } from '../../src/util/errors.js';
import { keepMessages } from '../node/file-result.js';
import { lintAll } from '../node/lint-all.js';
import type { LintedFile } from '../node/lint-file.js';
import { outDirFor } from '../node/out-dir.js';
import type { Project } from '../node/project.js';
import { Baselines } from './baselines.js';
import { parseFlags, wholeNumber } from './flags.js';
import type { Flags } from './flags.js';
import { loadFormatter } from './formatters/index.js';
import { help, listRules, printConfig, VERSION } from './info.js';
import { withInput } from './input.js';
import { isTerminal, notify, print, printToFile } from './output.js';
import { withProgress } from './progress.js';
import { Projects } from './projects.js';
import { remarkOnCopies, remarksOnFixes, remarksOnMerging, remarksOnReach } from './remarks.js';
import { remarksOnRepairs } from './repair-list.js';
import { printable, wantsColor } from './terminal.js';

/** Runs the command, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    const { values: flags, positionals: patterns } = parseFlags(args);
    if (flags.init && !flags.help) return await (await import('./init/init.js')).init(flags, patterns);
    const answer = await answerFor(flags);
    if (answer === undefined) return await lint(flags, patterns);
    print([answer]);
    return 0;
  } catch (error) {
    notify(error instanceof ConfigError ? error.message : `Unexpected failure: ${(error as Error).stack}`);
    return 2;
  }
}

/** What to print if the flags ask for something other than linting. */
async function answerFor(flags: Flags): Promise<string | undefined> {
  if (flags.help) return help();
  if (flags.version) return `${VERSION}\n`;
  if (!flags['list-rules'] && !flags['install-hook'] && flags['print-config'] === undefined) return undefined;
  const file = flags['print-config'];
  const project = await new Projects(flags).of(file && resolve(file));
  await loadFormatter(flags.format ?? 'stylish');
  if (file !== undefined) return printConfig(project, file);
  return flags['list-rules']
    ? listRules(project)
    : (await import('./git/install-hook.js'))
        .installHook(flags)
        .map((line) => `${printable(line)}\n`)
        .join('');
}

async function lint(flags: Flags, patterns: string[]): Promise<number> {
  const maxWarnings = wholeNumber(flags, 'max-warnings', -1) ?? -1;
  const concurrency =
    flags.concurrency === 'auto' ? undefined : flags.concurrency === 'off' ? 1 : wholeNumber(flags, 'concurrency', 1);
  const format = await loadFormatter(flags.format ?? 'stylish');
  const isUpdate = flags['update-baseline'] ?? false;
  const repair = flags.repair || flags['repair-dry-run'];
  const fix = flags.fix || flags.repair ? 'write' : flags['fix-dry-run'] || repair ? 'dry-run' : undefined;

  return withInput(flags, patterns, async ({ batches, store, remarks: onInput, ...surroundings }) => {
    // Optimising such a module takes V8 longer than it saves, and the process cannot end until that is done.
    if (batches.some(({ paths, project }) => paths.some((path) => project.formats.formatOf(path)?.usesWebAssembly)))
      process.getBuiltinModule('node:v8').setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up');
    const baselines = new Baselines(flags);
    for (const { project, paths } of batches)
      if (isUpdate || paths.length > 0 || surroundings.commit) await baselines.open(project);
    const allPaths = batches.flatMap(({ paths }) => paths);
    const outDir = flags['out-dir'] === undefined ? undefined : outDirFor(flags['out-dir'], process.cwd(), allPaths);
    const linted = new Map<Project, LintedFile[]>();
    for (const { project, paths, dependents } of batches) {
      const baseline = baselines.entriesFor(project);
      const options = { ...surroundings, dependents, fix, repair, outDir, packs: true, concurrency, baseline } as const;
      linted.set(
        project,
        await withProgress((onProgress) => lintAll(paths, store, project, { ...options, onProgress })),
      );
    }
    const all = [...linted.values()].flat();
    const { results, remarks: onBaselines } = await baselines.settle(linted);
    const owners = new Map([...linted].flatMap(([project, own]) => own.map(({ filePath }) => [filePath, project])));
    const projectOf = (path: string): Project => owners.get(path)!;

    const file = flags['output-file'];
    const color = file === undefined && !flags['no-color'] && (flags.color ?? wantsColor(isTerminal(1)));
    const output = await format(flags.quiet ? results.map(withoutWarnings) : results, {
      color,
      all: flags.all ?? false,
      store,
      projectOf,
    });
    if (file === undefined) print(output);
    else printToFile(output, file);
    const remarks = [
      ...(fix ? remarksOnFixes(all, projectOf, fix) : []),
      ...(fix && repair ? remarksOnRepairs(all, fix, flags.all ?? false) : []),
      ...(outDir ? [remarkOnCopies(all, flags['out-dir']!)] : []),
      ...remarksOnReach(
        all,
        batches.flatMap(({ unread }) => unread),
      ),
      ...onInput,
      ...remarksOnMerging(all, projectOf),
      ...onBaselines,
    ];
    for (const remark of remarks) notify(remark);

    const warnings = results.reduce((sum, { warningCount }) => sum + warningCount, 0);
    const tooMany = maxWarnings >= 0 && warnings > maxWarnings;
    if (tooMany) notify(`Too many warnings: ${warnings}, and --max-warnings allows ${maxWarnings}.`);
    return tooMany || results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
  });
}

const withoutWarnings = (result: LintedFile): LintedFile => keepMessages(result, ({ severity }) => severity === 2);
