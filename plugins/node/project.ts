import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { blocksOf } from '../../src/engine/config/config.js';
import type { Config, ConfigBlock } from '../../src/engine/config/config.js';
import type { FormatRegistry } from '../../src/formats/registry.js';
import { Project } from '../../src/project/project.js';
import type { Matcher, Paths } from '../../src/project/project.js';
import { ConfigError } from '../../src/util/errors.js';
import { checkConfig, DEFAULT_CONFIG } from '../api/built-in.js';
import type { RepairWidth } from '../api/built-in.js';
import { findConfigFile, readConfigFile } from './config-file.js';
import { registryOf } from './formats.js';
import { spelledNear, withSlashes } from './paths.js';

export interface ProjectOptions extends RepairWidth {
  /** Where paths are resolved and the search for a config file starts; by default the working directory. */
  readonly cwd?: string;
  /** Used instead of a config file. */
  readonly config?: Config;
  /** The config file to use rather than search for; `false` for none. */
  readonly configFile?: string | false;
  /** The command line's `--preset`, `--rule`, `--merge` and `--layer`, which apply on top. */
  readonly overrides?: ConfigBlock;
}

const paths: Paths = {
  nameIn: (folder, path) => withSlashes(isAbsolute(path) ? relative(folder, path) : path),
  resolve: (folder, name) => resolve(folder, name),
};

/** A project whose root is a folder on the disk. */
export class DiskProject extends Project {
  /** The path of the baseline that the config names. */
  readonly baseline: string | undefined;

  constructor(
    config: Config,
    root: string,
    /** How another thread can load the same project; undefined if it cannot, as with plugins given as values. */
    readonly recipe: ProjectOptions | undefined,
    { overrides, repairWidth }: Pick<ProjectOptions, 'overrides' | 'repairWidth'> = {},
    formats: FormatRegistry = registryOf(),
    governs?: Matcher,
  ) {
    const blocks = blocksOf(config);
    const checked = checkConfig(overrides ? [...blocks, overrides] : blocks, undefined, { repairWidth });
    super(checked, {
      root,
      paths,
      formats,
      governs,
      overrides: overrides && { block: overrides, base: process.cwd() },
    });
    const baseline = blocks.findLast((block) => block.baseline)?.baseline;
    this.baseline = baseline && resolve(root, baseline);
  }
}

export async function loadProject(
  { cwd = '.', config, configFile, overrides, repairWidth }: ProjectOptions,
  governs?: Matcher,
): Promise<DiskProject> {
  const [folder, onTop] = [resolve(cwd), { overrides, repairWidth }];
  if (config !== undefined)
    return new DiskProject(config, folder, canBeSent(config) ? { cwd: folder, config, ...onTop } : undefined, onTop);
  const path =
    configFile === undefined ? findConfigFile(folder) : configFile && spelledNear(folder, resolve(folder, configFile));
  const recipe = { cwd: folder, configFile: path || false, ...onTop } as const;
  const projectOf = (given: Config, root: string): DiskProject =>
    new DiskProject(given, root, recipe, onTop, undefined, governs);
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
