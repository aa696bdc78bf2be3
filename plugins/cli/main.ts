import { resolve } from 'node:path';
import { inspect } from 'node:util';
import { ConfigError, MemoryError } from '../../src/util/errors.js';
import { parseFlags } from './flags.js';
import type { Flags } from './flags.js';
import { loadFormatter } from './formatters/index.js';
import { help, listRules, printConfig, VERSION } from './info.js';
import { lint } from './lint.js';
import { notify, Printer } from './output.js';
import { Projects } from './projects.js';
import { printable } from './terminal.js';

/** Runs the command, and returns its exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    const { values: flags, positionals: patterns } = parseFlags(args);
    if (flags.init && !flags.help) return await (await import('./init/init.js')).init(flags, patterns);
    const answer = await answerFor(flags);
    if (answer === undefined) return await lint(flags, patterns);
    const printer = new Printer(undefined);
    printer.write(answer);
    printer.close();
    return 0;
  } catch (error) {
    const isForeseen = error instanceof ConfigError || error instanceof MemoryError;
    notify(isForeseen ? error.message : `Unexpected failure: ${inspect(error)}`);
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
