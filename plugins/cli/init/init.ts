import { writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { Config, ConfigBlock } from '../../../src/engine/config/config.js';
import { Run } from '../../../src/engine/run/run.js';
import { isRecord } from '../../../src/util/collections.js';
import { ConfigError } from '../../../src/util/errors.js';
import { counted, fewOf, grouped, messageOf } from '../../../src/util/wording.js';
import { BaselineFile } from '../../node/baseline-file.js';
import { findConfigFile } from '../../node/config-file.js';
import { diskStore } from '../../node/disk-store.js';
import { findFiles } from '../../node/find-files.js';
import { withSlashes } from '../../node/globs.js';
import { lintAll } from '../../node/lint-all.js';
import { lintFile } from '../../node/lint-file.js';
import type { LintedFile } from '../../node/lint-file.js';
import { Project } from '../../node/project.js';
import { DEFAULT_BASELINE } from '../flags.js';
import type { Flags } from '../flags.js';
import { shortPath } from '../formatters/formatter.js';
import { notify, print } from '../output.js';
import { withProgress } from '../progress.js';
import { remarksOnReach } from '../remarks.js';
import { printable } from '../terminal.js';
import { chooseBlocks } from './choices.js';
import { emptyProfile, profiler } from './profile.js';
import type { Seen } from './seen.js';

const CONFIG_FILE = 'ringlint.config.json';

/** Looks at the data, and writes a config that fits it. */
export async function init(flags: Flags, patterns: readonly string[]): Promise<number> {
  const cwd = process.cwd();
  const existing = findConfigFile(cwd);
  if (existing && dirname(existing) === cwd)
    throw new ConfigError(`${shortPath(existing)} is there already, and was left as it is.`);
  const store = diskStore();
  const projectOf = (config: Config): Project => new Project(config, cwd, undefined);
  const { paths, unread } = await findFiles(
    patterns.length > 0 ? patterns : ['.'],
    cwd,
    projectOf({ extends: ['strict'] }),
    store,
  );

  const run = new Run();
  const files: Seen[] = [];
  await withProgress(async (onProgress) => {
    for (const [filesDone, path] of paths.entries()) {
      onProgress?.({ path, filesDone, fileCount: paths.length, share: 0 });
      const lint: Seen['lint'] = async (block) => [
        ...(await lintFile(path, { run, store, project: projectOf(block) })).messages,
      ];
      const profile = emptyProfile();
      await lint({ plugins: { init: { rules: { profile: profiler(profile) } } }, rules: { 'init/profile': 'warn' } });
      files.push({ name: withSlashes(relative(cwd, path)), profile, lint });
    }
  });
  const chosen = await chooseBlocks(files);
  const records = flags['update-baseline'] ?? false;
  const baseline = flags.baseline ?? DEFAULT_BASELINE;
  const blocks = records
    ? [...chosen, { name: 'The findings that were there at the start', baseline: withSlashes(relative(cwd, baseline)) }]
    : chosen;
  const results = await withProgress((onProgress) =>
    lintAll(paths, store, projectOf(blocks), { onProgress, baseline: records ? new Map() : undefined }),
  );
  const recorded = records ? await new BaselineFile(baseline, true).update(results) : undefined;
  try {
    writeFileSync(resolve(CONFIG_FILE), layOut(blocks), { flag: 'wx' });
  } catch (error) {
    throw new ConfigError(`Cannot write ${CONFIG_FILE}: ${messageOf(error)}`);
  }

  const lines = [
    `Wrote ${CONFIG_FILE}:`,
    '',
    ...blocks.flatMap(explain),
    '',
    ...(recorded ? [recorded.remark] : nextSteps(results)),
    ...remarkOnUnreadable(results),
  ];
  print(lines.map((line) => `${printable(line)}\n`));
  for (const remark of remarksOnReach(results, unread)) notify(remark);
  if (existing) notify(`In this folder, it takes the place of ${existing}.`);
  return 0;
}

/** JSON on one line, with spaces as people write it. */
function compact(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(compact).join(', ')}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const members = Object.entries(value).filter(([, item]) => item !== undefined);
  return members.length > 0 ? `{ ${members.map(([key, item]) => `"${key}": ${compact(item)}`).join(', ')} }` : '{}';
}

const LIST_WIDTH = 112;

/** The items of a list, as many on each line as fit. */
function filled(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const fits = lines.length > 0 && lines.at(-1)!.length + item.length + 2 <= LIST_WIDTH;
    lines.push(fits ? `${lines.pop()}, ${item}` : item);
  }
  return lines;
}

/** JSON with a line for each key of a block. A long list, or many rules, take more. */
function layOut(blocks: readonly ConfigBlock[]): string {
  const indented = (lines: string[], by: string): string => lines.map((line) => by + line).join(',\n');
  const member = ([key, value]: [string, unknown]): string => {
    if (typeof value !== 'object' || compact(value).length < 80) return `"${key}": ${compact(value)}`;
    const [open, items, close] = Array.isArray(value)
      ? ['[', filled(value.map((item) => JSON.stringify(item))), ']']
      : ['{', Object.entries(value!).map(([name, item]) => `"${name}": ${compact(item)}`), '}'];
    return `"${key}": ${open}\n${indented(items, '      ')}\n    ${close}`;
  };
  return `[\n${blocks.map((block) => `  {\n${indented(Object.entries(block).map(member), '    ')}\n  }`).join(',\n')}\n]\n`;
}

function explain({ name, files, ignores, extends: presets = [], rules = {}, baseline }: ConfigBlock): string[] {
  const choices = [
    ...presets,
    ...Object.entries(rules).map(([id, entry]) => `${id}: ${compact(entry).replaceAll('"', '')}`),
    baseline ?? [],
  ].flat();
  return [
    `  ${choices.join(', ')}`,
    ...(files ? [`    for ${fewOf(files)}`] : []),
    ...(ignores ? [`    except for ${fewOf(ignores)}`] : []),
    `    ${name}.`,
  ];
}

function remarkOnUnreadable(results: readonly LintedFile[]): string[] {
  const paths = results.filter(({ messages }) => messages.hasFatal).map(({ filePath }) => shortPath(filePath));
  if (paths.length === 0) return [];
  return [`No baseline covers data that cannot be read. Mend it, or list it under "ignores": ${fewOf(paths, 2)}.`];
}

function nextSteps(results: readonly LintedFile[]): string[] {
  const messages = results.flatMap((result) => [...result.messages]);
  if (messages.length === 0) return ['The data passes. "ringlint --install-hook" checks each commit from now on.'];
  const errors = messages.filter(({ severity }) => severity === 2).length;
  const fixable = messages.filter((message) => message.fixable).length;
  const repairable = messages.filter((message) => message.repairable).length;
  return [
    `That leaves ${counted(errors, 'error')} and ${counted(messages.length - errors, 'warning')}. Next:`,
    '  ringlint                     lists them',
    ...(fixable > 0 ? [`  ringlint --fix               fixes ${grouped(fixable)} without altering a shape`] : []),
    ...(repairable > 0
      ? [`  ringlint --repair-dry-run    lists the repairs for ${grouped(repairable)}, which may alter a shape`]
      : []),
    '  ringlint --update-baseline   records the rest in a baseline, so that only new ones fail',
    '  ringlint --install-hook      checks each commit',
  ];
}
