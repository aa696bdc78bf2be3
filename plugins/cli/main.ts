import { relative, resolve } from 'node:path';
import { ConfigError } from '../../src/util/errors.js';
import { keepMessages } from '../node/file-result.js';
import { withSlashes } from '../node/globs.js';
import { lintAll } from '../node/lint-all.js';
import type { LintedFile } from '../node/lint-file.js';
import { outDirFor } from '../node/out-dir.js';
import { spelledNear } from '../node/paths.js';
import { loadProject } from '../node/project.js';
import { DEFAULT_BASELINE, parseFlags, wholeNumber } from './flags.js';
import type { Flags } from './flags.js';
import { shortPath } from './formatters/formatter.js';
import { loadFormatter } from './formatters/index.js';
import { help, listRules, printConfig, VERSION } from './info.js';
import { projectOptions, withInput } from './input.js';
import { isTerminal, notify, print, printToFile } from './output.js';
import { withProgress } from './progress.js';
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
  const project = await loadProject(projectOptions(flags));
  await loadFormatter(flags.format ?? 'stylish');
  if (flags['print-config'] !== undefined) return printConfig(project, flags['print-config']);
  return flags['list-rules']
    ? listRules(project)
    : `${printable((await import('./git/install-hook.js')).installHook(flags))}\n`;
}

async function lint(flags: Flags, patterns: string[]): Promise<number> {
  const maxWarnings = wholeNumber(flags, 'max-warnings', -1) ?? -1;
  const concurrency =
    flags.concurrency === 'auto' ? undefined : flags.concurrency === 'off' ? 1 : wholeNumber(flags, 'concurrency', 1);
  const format = await loadFormatter(flags.format ?? 'stylish');
  const isUpdate = flags['update-baseline'] ?? false;
  const repair = flags.repair || flags['repair-dry-run'];
  const fix = flags.fix || flags.repair ? 'write' : flags['fix-dry-run'] || repair ? 'dry-run' : undefined;

  return withInput(flags, patterns, async ({ paths, store, project, unread, ...others }) => {
    const named = flags['no-baseline']
      ? undefined
      : ((flags.baseline && shortPath(spelledNear(process.cwd(), resolve(flags.baseline)))) ??
        (project.baseline && shortPath(project.baseline)));
    const baselinePath = named ?? (isUpdate ? DEFAULT_BASELINE : undefined);
    const isBaselined = baselinePath !== undefined && (isUpdate || paths.length > 0 || others.commit !== undefined);
    const baseline = isBaselined
      ? new (await import('../node/baseline-file.js')).BaselineFile(baselinePath, isUpdate)
      : undefined;
    const outDir = flags['out-dir'] === undefined ? undefined : outDirFor(flags['out-dir'], process.cwd(), paths);
    const all = await withProgress((onProgress) =>
      lintAll(paths, store, project, {
        ...others,
        fix,
        repair,
        outDir,
        packs: true,
        concurrency,
        baseline: baseline?.byPath(),
        onProgress,
      }),
    );
    const updated = isUpdate ? await baseline?.update(all) : undefined;
    const results = updated?.results ?? all;

    const file = flags['output-file'];
    const color = file === undefined && !flags['no-color'] && (flags.color ?? wantsColor(isTerminal(1)));
    const output = await format(flags.quiet ? results.map(withoutWarnings) : results, {
      color,
      all: flags.all ?? false,
      store,
      project,
    });
    if (file === undefined) print(output);
    else printToFile(output, file);
    const remarks = [
      ...(fix ? remarksOnFixes(all, project, fix) : []),
      ...(fix && repair ? remarksOnRepairs(all, fix, flags.all ?? false) : []),
      ...(outDir ? [remarkOnCopies(all, flags['out-dir']!)] : []),
      ...remarksOnReach(all, unread),
      ...remarksOnMerging(all, project),
      ...(updated ? [updated.remark] : (baseline?.remarksOn(all) ?? [])),
      ...(updated && project.baseline !== resolve(baselinePath!)
        ? [
            `To use it in every run, add { "baseline": ${JSON.stringify(withSlashes(relative(project.root, baselinePath!)))} } to the config.`,
          ]
        : []),
    ];
    for (const remark of remarks) notify(remark);

    const warnings = results.reduce((sum, { warningCount }) => sum + warningCount, 0);
    const tooMany = maxWarnings >= 0 && warnings > maxWarnings;
    if (tooMany) notify(`Too many warnings: ${warnings}, and --max-warnings allows ${maxWarnings}.`);
    return tooMany || results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
  });
}

const withoutWarnings = (result: LintedFile): LintedFile => keepMessages(result, ({ severity }) => severity === 2);
