import { parseArgs } from 'node:util';
import { ConfigError, messageOf, unknownName } from '../../src/engine/errors.js';

export const FLAGS = {
  config: { type: 'string', short: 'c', value: 'FILE', help: 'Use this config file' },
  'no-config-lookup': { type: 'boolean', help: 'Do not look for a config file' },
  preset: { type: 'string', multiple: true, value: 'NAME', help: 'Turn on a preset, such as ogc' },
  rule: {
    type: 'string',
    multiple: true,
    value: "'NAME: warn'",
    help: "Set a rule; with options, 'NAME: [error, {tolerance: 0.5}]'",
  },
  stdin: { type: 'boolean', help: 'Lint standard input' },
  'stdin-filename': { type: 'string', value: 'FILE', help: 'The name under which to lint it' },
  format: { type: 'string', short: 'f', value: 'NAME', help: 'stylish (the default) or json' },
  'output-file': { type: 'string', short: 'o', value: 'FILE', help: 'Write the output to a file' },
  color: { type: 'boolean', help: 'Colour the output, even in a pipe' },
  'no-color': { type: 'boolean', help: 'Do not colour it' },
  quiet: { type: 'boolean', help: 'Report errors only' },
  'max-warnings': { type: 'string', value: 'N', help: 'Exit with 1 if there are more warnings than this' },
  'print-config': { type: 'string', value: 'FILE', help: 'Print the config that applies to a file' },
  'list-rules': { type: 'boolean', help: 'List the rules' },
  help: { type: 'boolean', short: 'h', help: 'Show this help' },
  version: { type: 'boolean', short: 'v', help: 'Show the version' },
} as const;

type Parsed = ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>>;
export type Flags = Parsed['values'];

export function parseFlags(args: string[]): Parsed {
  try {
    // ESLint's way to say "no limit", which the parser would take for a flag.
    const joined = args.flatMap((arg, i) =>
      args[i - 1] === '--max-warnings' && arg === '-1'
        ? []
        : arg === '--max-warnings' && args[i + 1] === '-1'
          ? ['--max-warnings=-1']
          : [arg],
    );
    return parseArgs({ args: joined, options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [, unknown] = /^Unknown option '([^']+)'/.exec(messageOf(error)) ?? [];
    const known = Object.keys(FLAGS).map((name) => `--${name}`);
    throw unknown ? unknownName('flag', unknown, known) : new ConfigError(messageOf(error));
  }
}

export function wholeNumber(flags: Flags, name: 'max-warnings', minimum: number): number | undefined {
  const text = flags[name];
  if (text === undefined) return undefined;
  if (/^-?\d+$/.test(text) && Number(text) >= minimum) return Number(text);
  throw new ConfigError(`--${name} takes a whole number from ${minimum} up, not ${JSON.stringify(text)}.`);
}
