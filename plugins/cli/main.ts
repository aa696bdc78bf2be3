import { resolve } from 'node:path';
import { ConfigError } from '../../src/engine/errors.js';
import { withDescriptor } from '../node/file-bytes.js';
import { fileResult } from '../node/file-result.js';
import type { FileResult } from '../node/file-result.js';
import { findFiles } from '../node/find-files.js';
import { lintFile } from '../node/lint-file.js';
import { loadProject } from '../node/project.js';
import type { ProjectOptions } from '../node/project.js';
import { lintAll } from '../node/run.js';
import { diskStore, memoryStore } from '../node/store.js';
import { parseFlags, wholeNumber } from './flags.js';
import type { Flags } from './flags.js';
import { loadFormatter } from './formatters/index.js';
import { help, listRules, printConfig, VERSION } from './info.js';
import { isTerminal, notify, print, printToFile } from './output.js';
import { withProgress } from './progress.js';
import { parseRuleFlag } from './rule-flag.js';
import { wantsColor } from './terminal.js';

/** Runs the command, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    const { values: flags, positionals: paths } = parseFlags(args);
    const info = await infoFor(flags);
    if (info === undefined) return await lint(flags, paths);
    print([info]);
    return 0;
  } catch (error) {
    notify(error instanceof ConfigError ? error.message : `Unexpected failure: ${(error as Error).stack}`);
    return 2;
  }
}

async function infoFor(flags: Flags): Promise<string | undefined> {
  if (flags.help) return help();
  if (flags.version) return `${VERSION}\n`;
  if (flags['list-rules']) return listRules(await loadProject(projectOptions(flags)));
  if (flags['print-config'] !== undefined)
    return printConfig(await loadProject(projectOptions(flags)), flags['print-config']);
  return undefined;
}

function projectOptions({ config, preset, rule = [], 'no-config-lookup': noLookup }: Flags): ProjectOptions {
  const rules = Object.fromEntries(rule.flatMap((text) => Object.entries(parseRuleFlag(text))));
  const overrides =
    preset || rule.length > 0 ? { extends: preset?.flatMap((names) => names.split(',')), rules } : undefined;
  return { configFile: config ?? (noLookup ? false : undefined), overrides };
}

async function lint(flags: Flags, paths: string[]): Promise<number> {
  const maxWarnings = wholeNumber(flags, 'max-warnings', -1) ?? -1;
  const format = await loadFormatter(flags.format ?? 'stylish');
  const results = await resultsFor(flags, paths);

  const shown = flags.quiet ? results.map(withoutWarnings) : results;
  const file = flags['output-file'];
  if (file === undefined)
    print(format(shown, { color: !flags['no-color'] && (flags.color ?? wantsColor(isTerminal(1))) }));
  else printToFile(format(shown, { color: false }), file);

  const warnings = results.reduce((sum, { warningCount }) => sum + warningCount, 0);
  const tooMany = maxWarnings >= 0 && warnings > maxWarnings;
  if (tooMany) notify(`Too many warnings: ${warnings}, and --max-warnings allows ${maxWarnings}.`);
  return tooMany || results.some(({ errorCount }) => errorCount > 0) ? 1 : 0;
}

async function resultsFor(flags: Flags, paths: string[]): Promise<FileResult[]> {
  const project = await loadProject(projectOptions(flags));
  const name = flags['stdin-filename'];
  if (!flags.stdin) {
    if (name !== undefined) throw new ConfigError('--stdin-filename goes with --stdin.');
    const store = diskStore();
    const files = await findFiles(paths.length > 0 ? paths : ['.'], process.cwd(), project, store);
    if (files.length === 0) notify('Nothing was linted: the config ignores all these files.');
    return withProgress((onProgress) => lintAll(files, store, project, { onProgress }));
  }
  if (paths.length > 0)
    throw new ConfigError('--stdin cannot be combined with paths. To name the input, use --stdin-filename.');
  const path = name === undefined ? undefined : resolve(name);
  if (path !== undefined && project.ignores(path)) return [];
  const shown = path ?? '<stdin>';
  return [
    await withDescriptor(0, (bytes) =>
      lintFile(shown, memoryStore(new Map([[shown, bytes]])), project.configFor(path)),
    ),
  ];
}

const withoutWarnings = ({ filePath, messages }: FileResult): FileResult =>
  fileResult(
    filePath,
    messages.filter(({ severity }) => severity === 2),
  );
