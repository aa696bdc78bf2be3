import { accessSync, chmodSync, constants, existsSync, lstatSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { ConfigError } from '../../../src/util/errors.js';
import { messageOf } from '../../../src/util/wording.js';
import { Repository } from '../../node/git.js';
import { withSlashes } from '../../node/paths.js';
import { ensureFolder } from '../../node/paths.js';
import type { Flags } from '../flags.js';
import { shortPath } from '../formatters/formatter.js';
import { expectedCommand, hookArguments, localCommand, quoted, scriptBlocks } from './hook-command.js';
import { answerOfManager, huskyScript, textOf, withCommand } from './hook-managers.js';
import type { HookSite } from './hook-managers.js';

const script = (places: string, args: string): string => `#!/bin/sh
# Made by "ringlint --install-hook".
for ringlint in ${places}; do
  [ -x "$ringlint" ] && exec "$ringlint" ${args}
done
echo 'The pre-commit hook cannot find ringlint. Install it, or commit with --no-verify.' >&2
exit 1
`;

const ON_PATH = '"$(command -v ringlint)"';

/** The repository's own commands that a hook of ours tries, and its arguments. Undefined for any other hook. */
function parseOurs(text: string): { locals: string[]; args: string } | undefined {
  const [, places = '', args = ''] = /^for ringlint in (.*); do\n.*?exec "\$ringlint" (.*)/m.exec(text) ?? [];
  const locals = places.split(ON_PATH)[0].match(/(?:'[^']*'|\\'|[^\s'])+/g) ?? [];
  return text === script(places, args) ? { locals, args } : undefined;
}

/** Makes each commit lint what is staged, with the given flags, and says what it did. */
export function installHook(flags: Flags): string[] {
  const repository = new Repository();
  const { top } = repository;
  const path = resolve(top, repository.git(['rev-parse', '--git-path', 'hooks']).replace(/\n$/, ''), 'pre-commit');
  const args = hookArguments(flags, top);
  const site = { top, path, text: textOf(path), command: `${localCommand(top) ?? 'ringlint'} ${args}` };
  const husky = huskyScript(site);
  if (husky) return installInHusky(husky, site);
  const answer = answerOfManager(site);
  if (answer) return [answer];

  const ours = parseOurs(site.text.replaceAll('\r\n', '\n'));
  if (!ours && lstatSync(path, { throwIfNoEntry: false })) return [answerOfOtherHook(site)];
  // Each package of a monorepo may have its own copy, and a checkout may have installed only one of them.
  const locals = new Set([localCommand(top) ?? expectedCommand(top), ...(ours?.locals ?? [])]);
  writeHook(path, script([...locals, ON_PATH, quoted(withSlashes(realpathSync(process.argv[1])))].join(' '), args));
  return [
    `Installed ${path}. It runs: ringlint ${args}`,
    ...(ours && ours.args !== args ? [`It replaces: ringlint ${ours.args}`] : []),
  ];
}

function installInHusky({ path, isActive }: { path: string; isActive: boolean }, site: HookSite): string[] {
  const text = textOf(path);
  const edited = withCommand(parseOurs(text) ? '' : text, site.command);
  if (edited) writeHook(path, edited);
  const done = edited
    ? `Added to ${shortPath(path)}: ${site.command}`
    : `${shortPath(path)} runs ringlint already, and was left as it is.`;
  if (!isActive) throw new ConfigError(`${done}\nBut git does not run that file until you run "npx husky".`);
  const isOwn = !edited || localCommand(site.top) !== undefined;
  return [done, ...(isOwn ? [] : ['The repository has not installed ringlint, so everyone needs it on their PATH.'])];
}

function answerOfOtherHook({ path, text, command }: HookSite): string {
  if (existsSync(path) && !isExecutable(path))
    throw new ConfigError(`${path} is another hook, which git skips since it is not executable. Mend or remove it.`);
  if (scriptBlocks(text)) return `${path} runs ringlint already, and was left as it is.`;
  throw new ConfigError(
    `${path} is another hook, and was left as it is. Add this line to it, before its first command:\n  ${command} || exit`,
  );
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function writeHook(path: string, text: string): void {
  try {
    ensureFolder(dirname(path));
    writeFileSync(path, text);
    chmodSync(path, 0o755);
  } catch (error) {
    throw new ConfigError(`Cannot write ${path}: ${messageOf(error)}`);
  }
}
