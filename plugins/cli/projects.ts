import { basename, dirname } from 'node:path';
import { ensure, groupBy } from '../../src/util/collections.js';
import { ConfigError } from '../../src/util/errors.js';
import { fewOf } from '../../src/util/wording.js';
import { CONFIG_NAMES, configFilesIn, findConfigFile } from '../node/config-file.js';
import { UNNAMED } from '../../src/project/project.js';
import { loadProject } from '../node/project.js';
import type { DiskProject, ProjectOptions } from '../node/project.js';
import { repairWidthOf } from './flags.js';
import type { Flags } from './flags.js';
import { shortPath } from './formatters/formatter.js';
import { parseRuleFlag } from './rule-flag.js';

/** The configs of a run: one for all its files, or with `--nested-configs` the one that is nearest to each. */
export class Projects {
  readonly areNested: boolean;
  private readonly options: ProjectOptions;
  private readonly nearest = new Map<string, string | undefined>();
  private readonly loaded = new Map<string | undefined, Promise<DiskProject>>();

  constructor(flags: Flags) {
    this.areNested = flags['nested-configs'] ?? false;
    this.options = projectOptions(flags);
  }

  /** The project of a file; by default that of the working directory. */
  of(path = UNNAMED): Promise<DiskProject> {
    if (!this.areNested) return ensure(this.loaded, undefined, () => loadProject(this.options));
    const file = this.configFileOf(path);
    return ensure(this.loaded, file, () =>
      loadProject({ ...this.options, configFile: file ?? false }, (other) => this.configFileOf(other) === file),
    );
  }

  /** The projects that some files belong to. */
  async among(paths: readonly string[]): Promise<DiskProject[]> {
    if (!this.areNested) return [await this.of()];
    const projects: DiskProject[] = [];
    for (const [first] of groupBy(paths, (path) => this.configFileOf(path)).values())
      projects.push(await this.of(first));
    return projects;
  }

  /** The config files that lie nearer to some files than the one that was used, or beside it. */
  remarksOn(project: DiskProject, paths: readonly string[]): string[] {
    const used = project.recipe?.configFile;
    const { configFile: chosen } = this.options;
    // A config with a name of its own is meant to stand in for the usual ones.
    if (chosen === false || (chosen !== undefined && !CONFIG_NAMES.includes(basename(chosen)))) return [];
    const nearer = [...new Set(paths.map((path) => this.configFileOf(path)))].flatMap((file) =>
      file && dirname(file) !== (used && project.root) ? shortPath(file) : [],
    );
    const beside = used && !chosen ? configFilesIn(project.root).slice(1) : [];
    return [
      ...(nearer.length > 0
        ? [`Passed over ${fewOf(nearer)}. With --nested-configs, each file takes the config nearest to it.`]
        : []),
      ...beside.map((file) => `Passed over ${shortPath(file)}, since ${basename(used as string)} is beside it.`),
    ];
  }

  private configFileOf(path: string): string | undefined {
    return findConfigFile(path === UNNAMED ? process.cwd() : dirname(path), this.nearest);
  }
}

function projectOptions(flags: Flags): ProjectOptions {
  const { config, preset, rule = [], merge, layer, 'no-config-lookup': noLookup } = flags;
  const rules = Object.fromEntries(rule.flatMap((text) => Object.entries(parseRuleFlag(text))));
  const overrides =
    preset || rule.length > 0 || merge || layer
      ? { extends: preset?.flatMap((names) => names.split(',')), rules, merge, layers: layer && parseLayerFlags(layer) }
      : undefined;
  return { configFile: config ?? (noLookup ? false : undefined), overrides, repairWidth: repairWidthOf(flags) };
}

function parseLayerFlags(flags: readonly string[]): Record<string, { files: string[] }> {
  const layers = new Map<string, { files: string[] }>();
  for (const flag of flags) {
    const [, name, glob] = /^([^=]+)=(.+)$/s.exec(flag) ?? [];
    if (!name)
      throw new ConfigError(`--layer takes NAME=GLOB, such as parcels=parcels.geojson, not ${JSON.stringify(flag)}.`);
    ensure(layers, name, () => ({ files: [] as string[] })).files.push(glob);
  }
  return Object.fromEntries(layers);
}
