import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { unknownName } from '../../src/engine/config/errors.js';
import { ConfigError } from '../../src/util/errors.js';
import { messageOf } from '../../src/util/wording.js';

export const DEFAULT_BASELINE = 'ringlint-baseline.json';

export const FLAGS = {
  init: { type: 'boolean', help: 'Look at the data, and write a config that fits it' },
  config: { type: 'string', short: 'c', value: 'FILE', help: 'Use this config file' },
  'no-config-lookup': { type: 'boolean', help: 'Do not look for a config file' },
  'nested-configs': { type: 'boolean', help: 'Give each file the config nearest to it' },
  preset: { type: 'string', multiple: true, value: 'NAME', help: 'Turn on a preset, such as ogc' },
  rule: {
    type: 'string',
    multiple: true,
    value: "'NAME: warn'",
    help: "Set a rule; with options, 'NAME: [error, {tolerance: 0.5}]'",
  },
  merge: { type: 'boolean', help: 'Take all the files as one layer' },
  layer: { type: 'string', multiple: true, value: 'NAME=GLOB', help: 'Name a layer for rules to refer to' },
  stdin: { type: 'boolean', help: 'Lint standard input' },
  'stdin-filename': { type: 'string', value: 'FILE', help: 'The name under which to lint it' },
  staged: { type: 'boolean', help: 'Lint what is staged in git' },
  'ignore-unknown': { type: 'boolean', help: 'Skip named files that hold no map data' },
  fix: { type: 'boolean', help: 'Make the fixes that cannot alter a shape' },
  'fix-dry-run': { type: 'boolean', help: 'Report what would remain, and write nothing' },
  repair: { type: 'boolean', help: 'Make the fixes, and the repairs, which may alter a shape' },
  'repair-dry-run': { type: 'boolean', help: 'List the repairs and what would remain, and write nothing' },
  'repair-width': {
    type: 'string',
    value: 'N',
    help: 'Close overlaps and gaps up to this wide, and move line ends up to this far',
  },
  'out-dir': { type: 'string', value: 'DIR', help: 'Write mended copies there, and leave the originals' },
  baseline: { type: 'string', value: 'FILE', help: 'Report only findings that are not in this file' },
  'no-baseline': { type: 'boolean', help: 'Do not use the baseline that the config names' },
  'update-baseline': { type: 'boolean', help: 'Record the findings there, by default in ringlint-baseline.json' },
  format: {
    type: 'string',
    short: 'f',
    value: 'NAME',
    help: 'stylish (the default), json, geojson, sarif, github or html',
  },
  'output-file': { type: 'string', short: 'o', value: 'FILE', help: 'Write the output to a file' },
  color: { type: 'boolean', help: 'Colour the output, even in a pipe' },
  'no-color': { type: 'boolean', help: 'Do not colour it' },
  all: { type: 'boolean', help: 'List every finding, without folding' },
  quiet: { type: 'boolean', help: 'Report errors only' },
  'max-warnings': { type: 'string', value: 'N', help: 'Exit with 1 if there are more warnings than this' },
  concurrency: { type: 'string', value: 'N', help: 'Use this many threads; by default as many as pay' },
  'install-hook': { type: 'boolean', help: 'Install a pre-commit hook that lints with the other flags given' },
  'print-config': { type: 'string', value: 'FILE', help: 'Print the config that applies to a file' },
  'list-rules': { type: 'boolean', help: 'List the rules' },
  help: { type: 'boolean', short: 'h', help: 'Show this help' },
  version: { type: 'boolean', short: 'v', help: 'Show the version' },
} as const;

type Parsed = ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>>;
export type Flags = Parsed['values'];

type Conflict = [keyof Flags, keyof Flags, advice: string];

const CONFLICTS: Conflict[] = [
  ...(['fix', 'repair'] as const).flatMap((flag): Conflict[] => [
    [flag, 'fix-dry-run', ''],
    [flag, 'repair-dry-run', ''],
    [flag, 'stdin', ` Use --${flag}-dry-run with --format json.`],
    [flag, 'staged', ' Fix the files, and then stage them.'],
    [flag, 'install-hook', ' A hook never changes what is staged.'],
    ['update-baseline', `${flag}-dry-run`, ''],
  ]),
  ['repair-dry-run', 'install-hook', ' A hook would pass faults that it has not mended.'],
  ['update-baseline', 'out-dir', ' The baseline would not fit the originals.'],
  ['stdin', 'staged', ''],
  ['nested-configs', 'config', ''],
  ['nested-configs', 'no-config-lookup', ''],
  ['update-baseline', 'install-hook', ''],
  ['update-baseline', 'no-baseline', ''],
  ...(['stdin', 'staged', 'fix', 'repair', 'config', 'preset', 'rule', 'merge', 'layer', 'install-hook'] as const).map(
    (flag): Conflict => ['init', flag, ''],
  ),
];

export function parseFlags(args: string[]): Parsed {
  const parsed = parse(args);
  const { values: flags, positionals } = parsed;
  for (const [a, b, advice] of CONFLICTS)
    if (flags[a] && flags[b]) throw new ConfigError(`--${a} cannot be combined with --${b}.${advice}`);
  if (flags.stdin && positionals.length > 0)
    throw new ConfigError('--stdin cannot be combined with paths. To name the input, use --stdin-filename.');
  if (!flags.stdin && flags['stdin-filename'] !== undefined)
    throw new ConfigError('--stdin-filename goes with --stdin.');
  if (flags['out-dir'] !== undefined && !flags.fix && !flags.repair)
    throw new ConfigError('--out-dir goes with --fix or --repair.');
  if (positionals.includes('') || flags['out-dir'] === '') throw new ConfigError('A path cannot be empty.');
  return parsed;
}

/** pre-commit passes names as they are, so that a file called `-1.geojson` looks like flags. */
function asPathIfFile(arg: string): string {
  return /^-.*\./s.test(arg) && existsSync(arg) ? `./${arg}` : arg;
}

function parse(args: string[]): Parsed {
  try {
    // The parser would take a negative number for a flag. ESLint's way to say "no limit" is -1.
    const takesNext = (i: number): boolean =>
      ['--max-warnings', '--repair-width'].includes(args[i]) && /^-[\d.]/.test(args[i + 1] ?? '');
    const joined = args.flatMap((arg, i) => (takesNext(i - 1) ? [] : takesNext(i) ? `${arg}=${args[i + 1]}` : arg));
    return parseArgs({ args: joined.map(asPathIfFile), options: FLAGS, allowPositionals: true });
  } catch (error) {
    const [, unknown] = /^Unknown option '([^']+)'/.exec(messageOf(error)) ?? [];
    const known = Object.keys(FLAGS).map((name) => `--${name}`);
    throw unknown ? unknownName('flag', unknown, known) : new ConfigError(messageOf(error));
  }
}

export function repairWidthOf({ 'repair-width': text }: Flags): number | undefined {
  if (text === undefined) return undefined;
  if (/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number(text) < Infinity) return Number(text);
  throw new ConfigError(
    `--repair-width takes a number from 0 up, not ${JSON.stringify(text)}. It is in metres, or in the unit of projected data.`,
  );
}

export function wholeNumber(flags: Flags, name: 'max-warnings' | 'concurrency', minimum: number): number | undefined {
  const text = flags[name];
  if (text === undefined) return undefined;
  if (/^-?\d+$/.test(text) && Number(text) >= minimum) return Number(text);
  throw new ConfigError(`--${name} takes a whole number from ${minimum} up, not ${JSON.stringify(text)}.`);
}
