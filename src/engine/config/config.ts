import { ensure, isRecord } from '../../util/collections.js';
import { ConfigError } from '../../util/errors.js';
import type { AnyRule, Needs, Settings } from '../rule.js';
import { checkKeys, checkStrings, unknownName, wrongValue } from './errors.js';
import { schemaOf } from './group-by.js';
import { checkLayers } from './layers.js';
import type { LayerConfig } from './layers.js';
import { checkRequired, checkSchema, checkValue, resolveOptions } from './options.js';
import { checkWhere } from './where.js';
import type { Where } from './where.js';

export type Severity = 'off' | 'warn' | 'error' | 0 | 1 | 2;
export type RuleEntry = Severity | readonly [Severity] | readonly [Severity, Readonly<Record<string, unknown>>];

export interface Plugin {
  readonly meta?: { readonly name?: string; readonly version?: string };
  readonly rules?: Readonly<Record<string, AnyRule>>;
  readonly presets?: Readonly<Record<string, Preset>>;
}

export interface Preset {
  readonly extends?: readonly string[];
  readonly rules?: Readonly<Record<string, RuleEntry>>;
  /** Options by rule, for where the config gives none. They turn no rule on. */
  readonly defaults?: Defaults;
  readonly settings?: Partial<Settings>;
}

export interface ConfigBlock extends Preset {
  /** A label for people. */
  readonly name?: string;
  readonly files?: readonly string[];
  readonly ignores?: readonly string[];
  /** The one layer that the block is about, in files that hold several: a GeoPackage's table, or a file in an archive. */
  readonly layer?: string;
  readonly plugins?: Readonly<Record<string, Plugin>>;
  /** The features that the block is about. Such a block sets severities only. */
  readonly where?: Where;
  /** Whether the features that `files` or `where` picks are never to be changed. Their neighbours yield instead. */
  readonly locked?: boolean;
  /** A file of known findings, from the config's folder. */
  readonly baseline?: string;
  /** Whether the files that the block matches are one layer to the rules between features. */
  readonly merge?: boolean;
  /** Layers that rules can refer to, by name. */
  readonly layers?: Readonly<Record<string, LayerConfig>>;
}

export type Config = ConfigBlock | readonly ConfigBlock[];

export interface ActiveRule {
  readonly id: string;
  readonly rule: AnyRule;
  /** 0 for a rule that only an exception turns on. */
  readonly severity: 0 | 1 | 2;
  /** The severities for some features; the last that matches counts. */
  readonly exceptions: readonly { readonly where: Where; readonly severity: 0 | 1 | 2 }[];
  readonly options: Readonly<Record<string, unknown>>;
}

/** What applies to one layer. */
export interface ResolvedConfig {
  readonly rules: readonly ActiveRule[];
  readonly settings: Partial<Settings>;
  /** The rules that define validity, on or not. No fix may add a finding of theirs, and no repair leave one. */
  readonly guards: readonly ActiveRule[];
  readonly layers: Readonly<Record<string, LayerConfig>>;
  /** The last that matches a feature counts. One without `where` matches all. */
  readonly locks: readonly { readonly where?: Where; readonly isLocked: boolean }[];
  /** One value for all the features to which this config gives the same severities. */
  readonly standingOf: (matches: (where: Where) => boolean) => unknown;
}

export interface BuiltIn extends Plugin {
  /** What no fix may break. */
  readonly guard?: Preset;
}

type Entry = Pick<ActiveRule, 'severity' | 'exceptions' | 'options'>;

type Defaults = Readonly<Record<string, Readonly<Record<string, unknown>> | undefined>>;

const PRESET_KEYS = ['extends', 'rules', 'defaults', 'settings'];
const BLOCK_KEYS = [
  ...PRESET_KEYS,
  'name',
  'files',
  'ignores',
  'layer',
  'plugins',
  'where',
  'locked',
  'baseline',
  'merge',
  'layers',
];
export const SEVERITIES = ['off', 'warn', 'error'];
const SETTINGS = { units: { type: 'string', enum: ['degrees', 'planar'] }, surfaces: { type: 'boolean' } } as const;

export const blocksOf = (config: Config): readonly ConfigBlock[] =>
  (Array.isArray(config) ? config : [config]) as ConfigBlock[];

export function needsOf({ rule, options }: ActiveRule): Needs {
  try {
    return rule.meta.needs?.(options as never) ?? {};
  } catch {
    // The rule is blamed for this when it runs.
    return {};
  }
}

/** The named layers that a config's rules refer to. */
export const layersNeededBy = ({ rules }: Pick<ResolvedConfig, 'rules'>): string[] =>
  rules.flatMap((rule) => needsOf(rule).layers ?? []);

/** A config that has been checked whole, so that a mistake shows even in a block that no file matches. */
export class CheckedConfig {
  readonly blocks: readonly ConfigBlock[];
  readonly rules = new Map<string, AnyRule>();
  /** Of all blocks, whichever files those are for; the last of a name counts. */
  readonly layers: Readonly<Record<string, LayerConfig>>;
  private readonly presets = new Map<string, Preset>();

  /** `fallbacks` are options for every rule that has one of that name, where the config gives it none. */
  constructor(
    config: Config,
    private readonly builtIn: BuiltIn,
    private readonly fallbacks: Readonly<Record<string, unknown>> = {},
  ) {
    this.blocks = blocksOf(config);
    this.register('', builtIn);
    for (const block of this.blocks) this.checkBlock(block);
    for (const block of this.blocks) this.merge([block]);
    this.layers = Object.fromEntries(this.blocks.flatMap(({ layers = {} }) => Object.entries(layers)));
  }

  /** Merges blocks, by default those that are not bound to file names. */
  resolve(blocks = this.blocks.filter((block) => !block.files)): ResolvedConfig {
    const resolved = this.merge(blocks);
    for (const { id, rule, options } of resolved.rules) checkRequired(rule.meta.schema ?? {}, options, id);
    const guards = this.merge([this.builtIn.guard ?? {}]).rules.map((guard) => ({
      ...guard,
      options: resolved.rules.find(({ id }) => id === guard.id)?.options ?? guard.options,
    }));
    const wheres = blocks.flatMap(({ where }) => (where ? [where] : []));
    const standings = new Map<string, symbol>();
    const standingOf: ResolvedConfig['standingOf'] = (matches) =>
      ensure(standings, wheres.map(matches).join(), () => Symbol());
    const locks = blocks.flatMap(({ where, locked }) => (locked === undefined ? [] : { where, isLocked: locked }));
    return { ...resolved, guards, layers: this.layers, locks, standingOf };
  }

  private checkBlock(block: unknown): void {
    if (!isRecord(block)) throw wrongValue('A config block', 'an object', block);
    checkKeys(block, 'config key', BLOCK_KEYS);
    checkStrings(block.files, 'files');
    checkStrings(block.ignores, 'ignores');
    if (block.where !== undefined) {
      checkWhere(block.where);
      const other = ['extends', 'defaults', 'settings', 'merge', 'layers'].find((key) => block[key] !== undefined);
      if (other) throw new ConfigError(`A block with "where" sets severities only, so it cannot have "${other}".`);
    }
    if (block.baseline !== undefined) {
      if (typeof block.baseline !== 'string' || !block.baseline)
        throw wrongValue('"baseline"', 'a path', block.baseline);
      if (block.files ?? block.where)
        throw new ConfigError('"baseline" is for the whole run: give it a block of its own.');
    }
    if (block.merge !== undefined && typeof block.merge !== 'boolean')
      throw wrongValue('"merge"', 'true or false', block.merge);
    if (block.locked !== undefined) {
      if (typeof block.locked !== 'boolean') throw wrongValue('"locked"', 'true or false', block.locked);
      if (!(block.files ?? block.where))
        throw new ConfigError('A block with "locked" needs "files" or "where", to say which features it is about.');
    }
    if (block.layer !== undefined) {
      if (typeof block.layer !== 'string') throw wrongValue('"layer"', 'the name of a layer in a file', block.layer);
      if (!block.files)
        throw new ConfigError('A block with "layer" needs "files", to say which files hold that layer.');
      if (block.merge !== undefined)
        throw new ConfigError('A block with "layer" cannot have "merge", which is for whole files.');
    }
    if (block.layers !== undefined) checkLayers(block.layers);
    for (const [name, plugin] of entriesOf(block.plugins, '"plugins"')) {
      if (!isRecord(plugin) || !(plugin.rules ?? plugin.presets))
        throw wrongValue(`Plugin "${name}"`, 'an object with "rules"', plugin);
      this.register(`${name}/`, plugin);
    }
  }

  private register(prefix: string, plugin: Plugin): void {
    for (const [name, rule] of entriesOf(plugin.rules, `"rules" of plugin "${prefix.slice(0, -1)}"`)) {
      const id = prefix + name;
      if (prefix) checkRule(rule, id);
      if ((this.rules.get(id) ?? rule) !== rule) throw new ConfigError(`Two different rules are called "${id}".`);
      this.rules.set(id, rule as AnyRule);
    }
    for (const [name, preset] of entriesOf(plugin.presets, `"presets" of plugin "${prefix.slice(0, -1)}"`)) {
      if (!isRecord(preset)) throw wrongValue(`Preset "${prefix}${name}"`, 'an object', preset);
      checkKeys(preset, 'key', PRESET_KEYS, `in preset "${prefix}${name}"`);
      this.presets.set(prefix + name, preset);
    }
  }

  private merge(blocks: readonly ConfigBlock[]): Pick<ResolvedConfig, 'rules' | 'settings'> {
    const entries = new Map<string, Entry>();
    const settings = {};
    const expanded = blocks.flatMap((block) => this.expand(block));
    const defaults = this.defaultsOf(expanded);
    for (const block of expanded) {
      Object.assign(settings, resolveSettings(block.settings ?? {}));
      for (const [id, entry] of entriesOf(block.rules, '"rules"')) {
        const rule = this.rules.get(id);
        const [severity, given, ...extra] = (Array.isArray(entry) ? entry : [entry]) as unknown[];
        if (!rule) throw unknownName('rule', id, [...this.rules.keys()]);
        if (extra.length > 0) throw new ConfigError(`Rule "${id}" takes a severity and one object of options.`);
        // As in ESLint, a severity alone keeps the options given earlier.
        const kept = given === undefined ? entries.get(id)?.options : undefined;
        const otherwise = { ...this.fallbacks, ...defaults[id] };
        const options = kept ?? resolveOptions(schemaOf(rule), given === undefined ? {} : given, id, otherwise);
        const [level, { where }] = [severityOf(severity, id), block];
        if (where && given !== undefined)
          throw new ConfigError(
            `A block with "where" sets severities only, so it cannot give options to rule "${id}".`,
          );
        const { severity: usual = 0, exceptions = [] } = entries.get(id) ?? {};
        entries.set(
          id,
          where
            ? { severity: usual, exceptions: [...exceptions, { where, severity: level }], options }
            : { severity: level, exceptions: [], options },
        );
      }
    }
    const rules = [...entries].flatMap(([id, entry]) => {
      const rule = this.rules.get(id)!;
      const isOn = [entry, ...entry.exceptions].some(({ severity }) => severity !== 0);
      return isOn ? [{ id, rule, ...entry }] : [];
    });
    return { rules, settings };
  }

  private defaultsOf(blocks: readonly ConfigBlock[]): Defaults {
    const defaults: Record<string, Record<string, unknown>> = {};
    for (const [id, options] of blocks.flatMap((block) => entriesOf(block.defaults, '"defaults"'))) {
      const rule = this.rules.get(id);
      if (!rule) throw unknownName('rule', id, [...this.rules.keys()]);
      defaults[id] = resolveOptions(schemaOf(rule), options, id, defaults[id]);
    }
    return defaults;
  }

  /** The block, after all that it extends. */
  expand(block: ConfigBlock, trail: readonly string[] = []): ConfigBlock[] {
    checkStrings(block.extends, 'extends');
    const inherited = (block.extends ?? []).flatMap((name) => {
      const preset = this.presets.get(name);
      if (!preset) throw unknownName('preset', name, [...this.presets.keys()]);
      if (trail.includes(name)) throw new ConfigError(`Preset "${name}" extends itself.`);
      return this.expand(preset, [...trail, name]);
    });
    return [...inherited, block];
  }
}

function resolveSettings(settings: unknown): Record<string, unknown> {
  const given = entriesOf(settings, '"settings"').filter(([, value]) => value !== undefined);
  checkKeys(settings as object, 'setting', Object.keys(SETTINGS));
  for (const [name, value] of given) checkValue(SETTINGS[name as keyof Settings], value, `setting "${name}"`);
  return Object.fromEntries(given);
}

function severityOf(value: unknown, id: string): 0 | 1 | 2 {
  if (value === 0 || value === 1 || value === 2) return value;
  if (typeof value !== 'string') throw wrongValue(`The severity of rule "${id}"`, '"off", "warn" or "error"', value);
  if (!SEVERITIES.includes(value)) throw unknownName('severity', value, SEVERITIES, `for rule "${id}"`);
  return SEVERITIES.indexOf(value) as 0 | 1 | 2;
}

function checkRule(rule: unknown, id: string): void {
  if (!isRecord(rule) || typeof rule.create !== 'function' || !isRecord(rule.meta) || !isRecord(rule.meta.messages)) {
    throw new ConfigError(`Rule "${id}" must be an object with "meta.messages" and a "create" function.`);
  }
  const { schema = {}, scope = 'feature' } = rule.meta;
  checkSchema(schema, id);
  checkValue({ type: 'string', enum: ['feature', 'neighbors', 'layer'] }, scope, `scope of rule "${id}"`);
}

function entriesOf(value: unknown, what: string): [string, unknown][] {
  if (value !== undefined && !isRecord(value)) throw wrongValue(what, 'an object', value);
  return Object.entries(value ?? {});
}
