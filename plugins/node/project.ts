import { dirname, relative, resolve } from 'node:path';
import { checkConfig, DEFAULT_CONFIG } from '../api/built-in.js';
import { blocksOf } from '../../src/engine/config/config.js';
import type { CheckedConfig, Config, ConfigBlock, ResolvedConfig } from '../../src/engine/config/config.js';
import { unknownName } from '../../src/engine/config/errors.js';
import type { LayerConfig } from '../../src/engine/config/layers.js';
import type { FormatRegistry } from '../../src/formats/registry.js';
import { ensure } from '../../src/util/collections.js';
import { ConfigError, LayerError } from '../../src/util/errors.js';
import { findConfigFile, readConfigFile } from './config-file.js';
import { registryOf } from './formats.js';
import { matcherFor, withSlashes } from './globs.js';
import type { Globs } from './globs.js';
import { spelledNear } from './paths.js';

/** The path of data that has none. */
export const UNNAMED = '<stdin>';

export interface ProjectOptions {
  /** Where paths are resolved and the search for a config file starts; by default the working directory. */
  readonly cwd?: string;
  /** Used instead of a config file. */
  readonly config?: Config;
  /** The config file to use rather than search for; `false` for none. */
  readonly configFile?: string | false;
  /** The command line's `--preset`, `--rule`, `--merge` and `--layer`, which apply on top. */
  readonly overrides?: ConfigBlock;
}

/** A block with no other keys is about the whole run. */
const GLOBAL_KEYS = ['name', 'ignores', 'baseline', 'layers'];

/** The files that are one layer are among those that these globs match. */
export interface MergeGroup extends Globs {
  /** Whether it is all the files of the run, whichever those are. */
  readonly isRun: boolean;
}

type Matcher = (path: string) => boolean;

/** A config, the folder that its globs start from, and the formats that are read there. */
export class Project {
  readonly config: CheckedConfig;
  /** The path of the baseline that the config names. */
  readonly baseline: string | undefined;
  private readonly scopes: { block: ConfigBlock; files?: Matcher; ignores?: Matcher }[];
  private readonly ignoresEverywhere: Matcher;
  private readonly groups = new Map<ConfigBlock, MergeGroup>();
  private readonly resolved = new Map<string, ResolvedConfig>();

  constructor(
    config: Config,
    readonly root: string,
    /** How another thread can load the same project; undefined if it cannot, as with plugins given as values. */
    readonly recipe: ProjectOptions | undefined,
    private readonly overrides?: ConfigBlock,
    readonly formats: FormatRegistry = registryOf(),
    /** Whether a file is this config's at all, where there are several. */
    private readonly owns?: Matcher,
  ) {
    const blocks = blocksOf(config);
    this.config = checkConfig(overrides ? [...blocks, overrides] : blocks);
    const isGlobal = (block: ConfigBlock): boolean =>
      (block.ignores ?? block.baseline ?? block.layers) !== undefined &&
      Object.keys(block).every((key) => GLOBAL_KEYS.includes(key));
    const baseline = blocks.findLast((block) => block.baseline)?.baseline;
    this.baseline = baseline && resolve(root, baseline);
    this.ignoresEverywhere = matcherFor(blocks.filter(isGlobal).flatMap(({ ignores = [] }) => ignores));
    this.scopes = blocks
      .filter((block) => !isGlobal(block))
      .map((block) => ({
        block,
        files: block.files && matcherFor(block.files, block.files[0]?.startsWith('!')),
        ignores: block.ignores && matcherFor(block.ignores),
      }));
  }

  /** Whether the config says to leave a file alone: everywhere, or in every block that would apply to it. */
  ignores(path: string): boolean {
    if (this.owns?.(path) === false) return true;
    const name = relative(this.root, path);
    const scopes = this.scopes.filter(({ block, files }) => !block.where && (files?.(name) ?? true));
    return this.ignoresEverywhere(name) || (scopes.length > 0 && scopes.every(({ ignores }) => ignores?.(name)));
  }

  /** A file as messages name it. */
  nameOf(path: string): string {
    return path === UNNAMED ? path : withSlashes(relative(this.root, path));
  }

  get layerNames(): string[] {
    return Object.keys(this.config.layers);
  }

  /** A named layer. One from the command line has its files from the working directory. */
  layer(name: string): LayerConfig & Globs {
    if (!this.layerNames.includes(name))
      throw new LayerError(
        `${unknownName('layer', name, this.layerNames).message} Name it under "layers" in the config, or with --layer.`,
      );
    const base = this.overrides?.layers?.[name] ? process.cwd() : this.root;
    return { files: [], ...this.config.layers[name], base };
  }

  get merges(): boolean {
    return this.config.blocks.some(({ merge }) => merge);
  }

  /** The last block with a `merge` that applies to a file decides. */
  mergeGroupOf(path: string): MergeGroup | undefined {
    const applies = this.appliesTo(path);
    const isRun = this.overrides?.merge ?? false;
    const block = isRun
      ? this.overrides
      : this.scopes.findLast(({ block: own }, i) => applies[i] && own.merge !== undefined)?.block;
    if (!block?.merge) return undefined;
    const files = block.files && !block.files[0]?.startsWith('!') ? block.files : ['**'];
    return ensure(this.groups, block, () => ({ files, base: this.root, isRun }));
  }

  private appliesTo(path: string): boolean[] {
    const name = path === UNNAMED ? undefined : relative(this.root, path);
    return this.scopes.map(({ files, ignores }) =>
      name === undefined ? !files : (files?.(name) ?? true) && !ignores?.(name),
    );
  }

  /** The layers in a file that blocks single out. */
  layersNamedIn(path: string): string[] {
    if (this.scopes.every(({ block }) => block.layer === undefined)) return [];
    const applies = this.appliesTo(path);
    return [...new Set(this.scopes.flatMap(({ block }, i) => (applies[i] ? (block.layer ?? []) : [])))];
  }

  /** All that a file's layers can get. */
  configsFor(path: string): ResolvedConfig[] {
    return [undefined, ...this.layersNamedIn(path)].map((layer) => this.configFor(path, layer));
  }

  configFor(path: string, layer?: string): ResolvedConfig {
    const applies = this.appliesTo(path).map((own, i) => own && (this.scopes[i].block.layer ?? layer) === layer);
    return ensure(this.resolved, applies.join(), () => {
      const blocks = this.scopes.filter((_, i) => applies[i]).map(({ block }) => block);
      return this.config.resolve(this.overrides ? [...blocks, this.overrides] : blocks);
    });
  }
}

export async function loadProject(
  { cwd = '.', config, configFile, overrides }: ProjectOptions,
  owns?: Matcher,
): Promise<Project> {
  const folder = resolve(cwd);
  if (config !== undefined)
    return new Project(config, folder, canBeSent(config) ? { cwd: folder, config, overrides } : undefined, overrides);
  const path =
    configFile === undefined ? findConfigFile(folder) : configFile && spelledNear(folder, resolve(folder, configFile));
  const recipe = { cwd: folder, configFile: path || false, overrides } as const;
  const projectOf = (own: Config, root: string): Project => new Project(own, root, recipe, overrides, undefined, owns);
  if (!path) return projectOf(overrides?.extends?.length ? [] : DEFAULT_CONFIG, folder);
  const loaded = await readConfigFile(path);
  try {
    return projectOf(loaded, dirname(path));
  } catch (error) {
    throw error instanceof ConfigError && !overrides ? new ConfigError(`${path}: ${error.message}`) : error;
  }
}

function canBeSent(config: Config): boolean {
  try {
    structuredClone(config);
    return true;
  } catch {
    return false;
  }
}
