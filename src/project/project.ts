import type { CheckedConfig, ConfigBlock, ResolvedConfig } from '../engine/config/config.js';
import { unknownName } from '../engine/config/errors.js';
import type { LayerConfig } from '../engine/config/layers.js';
import type { Formats } from '../formats/format.js';
import { ensure } from '../util/collections.js';
import { LayerError } from '../util/errors.js';
import { matcherFor } from './globs.js';
import type { Globs } from './globs.js';

/** The path of data that has none. */
export const UNNAMED = '<stdin>';

/** How a store's paths are spelled. */
export interface Paths {
  /** A path as a glob would name it from a folder: with slashes. One that is relative already stays so. */
  nameIn(folder: string, path: string): string;
  resolve(folder: string, name: string): string;
}

export type Matcher = (path: string) => boolean;

export interface ProjectSetup {
  /** The folder that the config's globs start from. */
  readonly root: string;
  readonly paths: Paths;
  readonly formats: Formats;
  /** The config's last block, if that applies on top for all files, and the folder that its globs start from. */
  readonly overrides?: { readonly block: ConfigBlock; readonly base: string };
  /** Whether a file is this config's at all, where there are several. */
  readonly governs?: Matcher;
}

/** A block with no other keys is about the whole run. */
const GLOBAL_KEYS = ['name', 'ignores', 'baseline', 'layers'];

/** The files that are one layer are among those that these globs match. */
export interface MergeGroup extends Globs {
  /** Whether it is all the files of the run, whichever those are. */
  readonly isRun: boolean;
}

/** A config, the folder that its globs start from, and the formats that are read there. */
export class Project {
  readonly root: string;
  readonly paths: Paths;
  readonly formats: Formats;
  private readonly overrides: ProjectSetup['overrides'];
  private readonly governs: Matcher | undefined;
  private readonly scopes: { block: ConfigBlock; files?: Matcher; ignores?: Matcher }[];
  private readonly ignoresEverywhere: Matcher;
  private readonly groups = new Map<ConfigBlock, MergeGroup>();
  private readonly resolved = new Map<string, ResolvedConfig>();

  constructor(
    readonly config: CheckedConfig,
    { root, paths, formats, overrides, governs }: ProjectSetup,
  ) {
    [this.root, this.paths, this.formats, this.overrides, this.governs] = [root, paths, formats, overrides, governs];
    const blocks = overrides ? config.blocks.slice(0, -1) : config.blocks;
    const isGlobal = (block: ConfigBlock): boolean =>
      (block.ignores ?? block.baseline ?? block.layers) !== undefined &&
      Object.keys(block).every((key) => GLOBAL_KEYS.includes(key));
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
    if (this.governs?.(path) === false) return true;
    const name = this.nameOf(path);
    const scopes = this.scopes.filter(({ block, files }) => !block.where && (files?.(name) ?? true));
    return this.ignoresEverywhere(name) || (scopes.length > 0 && scopes.every(({ ignores }) => ignores?.(name)));
  }

  /** A file as messages name it. */
  nameOf(path: string): string {
    return path === UNNAMED ? path : this.paths.nameIn(this.root, path);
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
    const base = this.overrides?.block.layers?.[name] ? this.overrides.base : this.root;
    return { files: [], ...this.config.layers[name], base };
  }

  get merges(): boolean {
    return this.config.blocks.some(({ merge }) => merge);
  }

  /** The last block with a `merge` that applies to a file decides. */
  mergeGroupOf(path: string): MergeGroup | undefined {
    const applies = this.appliesTo(path);
    const isRun = this.overrides?.block.merge ?? false;
    const block = isRun
      ? this.overrides?.block
      : this.scopes.findLast((scope, i) => applies[i] && scope.block.merge !== undefined)?.block;
    if (!block?.merge) return undefined;
    const files = block.files && !block.files[0]?.startsWith('!') ? block.files : ['**'];
    return ensure(this.groups, block, () => ({ files, base: this.root, isRun }));
  }

  private appliesTo(path: string): boolean[] {
    const name = path === UNNAMED ? undefined : this.nameOf(path);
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
    const applies = this.appliesTo(path).map(
      (matches, i) => matches && (this.scopes[i].block.layer ?? layer) === layer,
    );
    return ensure(this.resolved, applies.join(), () => {
      const blocks = this.scopes.filter((_, i) => applies[i]).map(({ block }) => block);
      return this.config.resolve(this.overrides ? [...blocks, this.overrides.block] : blocks);
    });
  }
}
