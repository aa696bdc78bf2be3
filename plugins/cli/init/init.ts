import { writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import type { Config, ConfigBlock } from '../../../src/engine/config/config.js';
import { Collector } from '../../../src/project/results.js';
import type { ProjectStore } from '../../../src/project/store.js';
import { isRecord } from '../../../src/util/collections.js';
import { ConfigError } from '../../../src/util/errors.js';
import { counted, fewOf, grouped, messageOf } from '../../../src/util/wording.js';
import { BaselineFile } from '../../node/baseline-file.js';
import { findConfigFile } from '../../node/config-file.js';
import { diskStore } from '../../node/disk-store.js';
import { findFiles } from '../../node/find-files.js';
import { withSlashes } from '../../node/paths.js';
import { lintPaths } from '../../node/lint-paths.js';
import { DiskProject } from '../../node/project.js';
import { Tallies, totalOf } from '../advice/tally.js';
import type { TalliedFile } from '../advice/tally.js';
import { DEFAULT_BASELINE } from '../flags.js';
import type { Flags } from '../flags.js';
import { shortPath } from '../formatters/formatter.js';
import { notify, print } from '../output.js';
import { ProgressLine } from '../progress.js';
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
  const projectOf = (config: Config): DiskProject => new DiskProject(config, cwd, undefined);
  const { paths, unread } = await findFiles(
    patterns.length > 0 ? patterns : ['.'],
    cwd,
    projectOf({ extends: ['strict'] }),
    store,
  );

  const records = flags['update-baseline'] ?? false;
  const baseline = flags.baseline ?? DEFAULT_BASELINE;
  const [progress, tallies] = [new ProgressLine(), new Tallies()];
  let blocks: ConfigBlock[];
  try {
    blocks = await chooseBlocks(await lookAt(paths, store, projectOf, progress));
    if (records)
      blocks.push({
        name: 'The findings that were there at the start',
        baseline: withSlashes(relative(cwd, baseline)),
      });
    const request = { baseline: records ? new Map() : undefined };
    await lintPaths(paths, { store, project: projectOf(blocks) }, request, tallies, progress.show);
  } finally {
    progress.end();
  }
  const results = tallies.files;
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
    ...(recorded ? [recorded] : nextSteps(results)),
    ...remarkOnUnreadable(results),
  ];
  print(lines.map((line) => `${printable(line)}\n`).join(''));
  for (const remark of remarksOnReach(results, unread)) notify(remark);
  if (existing) notify(`In this folder, it takes the place of ${existing}.`);
  return 0;
}

async function lookAt(
  paths: readonly string[],
  store: ProjectStore,
  projectOf: (config: Config) => DiskProject,
  progress: ProgressLine,
): Promise<Seen[]> {
  const files: Seen[] = [];
  for (const [filesDone, path] of paths.entries()) {
    progress.show?.({ path, filesDone, fileCount: paths.length, fraction: 0 });
    const lint: Seen['lint'] = async (block) => {
      const collector = new Collector();
      await lintPaths([path], { store, project: projectOf(block) }, {}, collector);
      return collector.files[0].messages;
    };
    const profile = emptyProfile();
    await lint({ plugins: { init: { rules: { profile: profiler(profile) } } }, rules: { 'init/profile': 'warn' } });
    files.push({ name: withSlashes(relative('.', path)), profile, lint });
  }
  return files;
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

function remarkOnUnreadable(results: readonly TalliedFile[]): string[] {
  const paths = results.filter(({ hasFatal }) => hasFatal).map(({ filePath }) => shortPath(filePath));
  if (paths.length === 0) return [];
  return [`No baseline covers data that cannot be read. Mend it, or list it under "ignores": ${fewOf(paths, 2)}.`];
}

function nextSteps(results: readonly TalliedFile[]): string[] {
  const [errors, warnings] = [totalOf(results, 'errors'), totalOf(results, 'warnings')];
  if (errors + warnings === 0) return ['The data passes. "ringlint --install-hook" checks each commit from now on.'];
  const [fixable, repairable] = [totalOf(results, 'fixable'), totalOf(results, 'repairable')];
  return [
    `That leaves ${counted(errors, 'error')} and ${counted(warnings, 'warning')}. Next:`,
    '  ringlint                     lists them',
    ...(fixable > 0 ? [`  ringlint --fix               fixes ${grouped(fixable)} without altering a shape`] : []),
    ...(repairable > 0
      ? [`  ringlint --repair-dry-run    lists the repairs for ${grouped(repairable)}, which may alter a shape`]
      : []),
    '  ringlint --update-baseline   records the rest in a baseline, so that only new ones fail',
    '  ringlint --install-hook      checks each commit',
  ];
}
