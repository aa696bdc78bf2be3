import { chmodSync, existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { ConfigError } from '../../../src/util/errors.js';
import { messageOf } from '../../../src/util/wording.js';
import { gitPath } from '../../node/git.js';
import { withSlashes } from '../../node/globs.js';
import { findConfigFile } from '../../node/config-file.js';
import type { Flags } from '../flags.js';

const quoted = (word: string): string => (/^[\w./=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

const script = (places: string, args: string): string => `#!/bin/sh
# Made by "ringlint --install-hook".
for ringlint in ${places}; do
  [ -x "$ringlint" ] && exec "$ringlint" ${args}
done
echo 'The pre-commit hook cannot find ringlint. Install it, or commit with --no-verify.' >&2
exit 1
`;

const isOurs = (text: string): boolean =>
  text.replace(/^for ringlint in .*; do$/m, 'for ringlint in ; do').replace(/(exec "\$ringlint" ).*/, '$1') ===
  script('', '');

/** Writes a pre-commit hook that lints what is staged, with the given flags, and says what it did. */
export function installHook(flags: Flags): string {
  const top = gitPath(['--show-toplevel']);
  const path = join(gitPath(['--git-path', 'hooks']), 'pre-commit');
  // A hook runs at the top of whichever working tree is being committed.
  const fromTop = (file: string): string => withSlashes(relative(top, resolve(file)));
  const found = flags['no-config-lookup'] ? undefined : findConfigFile(resolve('.'));
  const config = flags.config ?? (found && fromTop(found).includes('/') ? found : undefined);
  const values = {
    config: config && fromTop(config),
    baseline: flags.baseline && fromTop(flags.baseline),
    preset: flags.preset,
    rule: flags.rule,
    layer: flags.layer?.map((layer) => layer.replace(/(?<==).*/s, fromTop)),
    'max-warnings': flags['max-warnings'],
    format: flags.format,
  };
  const words = [
    '--staged',
    ...(['quiet', 'no-config-lookup', 'no-baseline', 'all', 'merge'] as const)
      .filter((name) => flags[name])
      .map((name) => `--${name}`),
    ...Object.entries(values).flatMap(([name, value]) => [value ?? []].flat().map((item) => `--${name}=${item}`)),
  ];
  const args = words.map(quoted).join(' ');
  const local = quoted(`./${fromTop('node_modules/.bin/ringlint')}`);
  const wanted = script(
    `${local} "$(command -v ringlint)" ${quoted(withSlashes(realpathSync(process.argv[1])))}`,
    args,
  );

  if (lstatSync(path, { throwIfNoEntry: false })) {
    const existing = existsSync(path) ? readFileSync(path, 'utf8') : '';
    if (!isOurs(existing)) {
      if (/^[^#\n]*ringlint.* --staged/m.test(existing)) return `${path} runs ringlint already, and was left as it is.`;
      throw new ConfigError(
        `${path} is another hook, and was left as it is. Add this line to it:\n  npx ringlint ${args} || exit`,
      );
    }
  }
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, wanted);
    chmodSync(path, 0o755);
  } catch (error) {
    throw new ConfigError(`Cannot write ${path}: ${messageOf(error)}`);
  }
  return `Installed ${path}. It runs: ringlint ${args}`;
}
