import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { withSlashes } from '../../node/paths.js';
import { isWithin, spelledFrom } from '../../node/paths.js';
import type { Flags } from '../flags.js';

export const quoted = (word: string): string =>
  /^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** A hook runs at the top of whichever working tree is being committed. */
const fromTop = (top: string, file: string): string => withSlashes(relative(top, spelledFrom(top, resolve(file))));

/** The arguments, for a shell, that lint what is staged with some flags. */
export function hookArguments(flags: Flags, top: string): string {
  const values = {
    config: flags.config && fromTop(top, flags.config),
    baseline: flags.baseline && fromTop(top, flags.baseline),
    preset: flags.preset,
    rule: flags.rule,
    layer: flags.layer?.map((layer) => layer.replace(/(?<==).*/s, (glob) => fromTop(top, glob))),
    'max-warnings': flags['max-warnings'],
    format: flags.format,
  };
  const words = [
    '--staged',
    ...(flags.config || flags['no-config-lookup'] ? [] : ['--nested-configs']),
    ...(['quiet', 'no-config-lookup', 'no-baseline', 'all', 'merge'] as const)
      .filter((name) => flags[name])
      .map((name) => `--${name}`),
    ...Object.entries(values).flatMap(([name, value]) => [value ?? []].flat().map((item) => `--${name}=${item}`)),
  ];
  return words.map(quoted).join(' ');
}

const LOCAL = 'node_modules/.bin/ringlint';

/** The command that the repository has installed nearest to the working directory, as a hook has to name it. */
export function localCommand(top: string): string | undefined {
  for (let folder = process.cwd(); isWithin(folder, top); folder = dirname(folder)) {
    if (existsSync(join(folder, LOCAL))) return quoted(`./${fromTop(top, join(folder, LOCAL))}`);
    if (dirname(folder) === folder) break;
  }
  return undefined;
}

/** Where the command would be if the working directory installed it. */
export const expectedCommand = (top: string): string => quoted(`./${fromTop(top, LOCAL)}`);

const COMMAND = /^[^#\n]*ringlint.* --staged.*/m;

/** Whether a shell script gets as far as `ringlint --staged`, and fails with it. `isStrict` is for `sh -e`. */
export function scriptBlocks(script: string, isStrict = false): boolean {
  const match = COMMAND.exec(script);
  if (!match) return false;
  const [line] = match;
  const [before, after] = [script.slice(0, match.index), script.slice(match.index + line.length)];
  if (/^(exit\b|exec [^\d<>])/m.test(before) || /\|\| *(true|:|exit 0)/.test(line)) return false;
  const isLast = !/^\s*[^#\s]/m.test(after);
  return isLast || isStrict || /\bexec |\|\|.*\bexit\b|^\s*if /.test(line) || /^(set|#!\S+) -\w*e/m.test(before);
}
