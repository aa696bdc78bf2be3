import { resolve } from 'node:path';
import { memoryStore } from '../../src/formats/store.js';
import type { Store } from '../../src/formats/store.js';
import { ensure } from '../../src/util/collections.js';
import { ConfigError } from '../../src/util/errors.js';
import { counted } from '../../src/util/wording.js';
import { diskStore } from '../node/disk-store.js';
import { withDescriptor } from '../node/file-bytes.js';
import { findFiles, keepDataFiles } from '../node/find-files.js';
import type { Found } from '../node/find-files.js';
import { registryOf } from '../node/formats.js';
import type { LintAllOptions } from '../node/lint-all.js';
import { isWithin, spelledFrom } from '../node/paths.js';
import { loadProject, UNNAMED } from '../node/project.js';
import type { Project, ProjectOptions } from '../node/project.js';
import type { Flags } from './flags.js';
import { notify } from './output.js';
import { parseRuleFlag } from './rule-flag.js';

export interface Input extends Found, Pick<LintAllOptions, 'dependents' | 'list' | 'commit'> {
  readonly store: Store;
  readonly project: Project;
}

export function projectOptions(flags: Flags): ProjectOptions {
  const { config, preset, rule = [], merge, layer, 'no-config-lookup': noLookup } = flags;
  const rules = Object.fromEntries(rule.flatMap((text) => Object.entries(parseRuleFlag(text))));
  const overrides =
    preset || rule.length > 0 || merge || layer
      ? { extends: preset?.flatMap((names) => names.split(',')), rules, merge, layers: layer && parseLayerFlags(layer) }
      : undefined;
  return { configFile: config ?? (noLookup ? false : undefined), overrides };
}

/** Lends `use` the files that the command line asks for: on the disk, in git's index or on standard input. */
export async function withInput<T>(
  flags: Flags,
  patterns: readonly string[],
  use: (input: Input) => Promise<T>,
): Promise<T> {
  if (flags.staged) {
    const staged = (await import('./git/staged.js')).stagedFiles(patterns, registryOf());
    // A commit without data does not wait for the config, or fail by it.
    const project = await loadProject(staged ? projectOptions(flags) : { config: [] });
    const { paths = [], store = diskStore(), list, commit } = staged ?? {};
    const input = { ...(await keepDataFiles(paths, project, store)), store, project, list, commit };
    return use(await withDependents(input, [...(commit?.changed ?? [])]));
  }
  const project = await loadProject(projectOptions(flags));
  if (flags.stdin) {
    const path =
      flags['stdin-filename'] === undefined ? UNNAMED : spelledFrom(project.root, resolve(flags['stdin-filename']));
    const paths = path !== UNNAMED && project.ignores(path) ? [] : [path];
    const disk = diskStore();
    return withDescriptor(0, (bytes) => {
      // The other files of its layers are on the disk.
      const storeOf = (file: string): Store => (file === path ? memoryStore(new Map([[path, bytes]])) : disk);
      const store: Store = {
        withFile: (file, read) => storeOf(file).withFile(file, read),
        sibling: (file, extension) => storeOf(file).sibling(file, extension),
      };
      return use({ paths, unread: [], store, project });
    });
  }
  const store = diskStore();
  const output = flags['output-file'] && resolve(flags['output-file']);
  if (patterns.some((pattern) => resolve(pattern) === output))
    throw new ConfigError(`--output-file would overwrite ${output}, which is to be linted.`);
  const found = await findFiles(patterns.length > 0 ? patterns : ['.'], process.cwd(), project, store);
  // An earlier run's layer of findings is no data.
  const paths = withoutCopies(
    found.paths.filter((path) => path !== output),
    flags['out-dir'],
  );
  if (flags['ignore-unknown']) {
    const kept = await keepDataFiles(paths, project, store);
    const unread = new Map([...found.unread, ...kept.unread].map((item) => [item.path, item]));
    // That is how pre-commit and lint-staged call it.
    return use(await withDependents({ paths: kept.paths, unread: [...unread.values()], store, project }, kept.paths));
  }
  if (found.paths.length === 0) notify('Nothing was linted: the config ignores all these files.');
  return use({ ...found, paths, store, project });
}

/** An earlier run's mended copies would be mended again, into a folder one deeper. */
function withoutCopies(paths: string[], outDir: string | undefined): string[] {
  if (outDir === undefined || isWithin(process.cwd(), resolve(outDir))) return paths;
  const originals = paths.filter((path) => !isWithin(path, resolve(outDir)));
  if (originals.length < paths.length)
    notify(`Not checked (in --out-dir): ${counted(paths.length - originals.length, 'file')}.`);
  return originals;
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

/** A change to a named layer can put the files that are held against it at fault. */
async function withDependents(input: Input, changed: readonly string[]): Promise<Input> {
  if (input.project.layerNames.length === 0) return input;
  const dependents = new Set(await (await import('../node/named-layers.js')).dependentsOf(changed, input));
  for (const path of input.paths) dependents.delete(path);
  return { ...input, paths: [...input.paths, ...dependents], dependents };
}
