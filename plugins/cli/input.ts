import { resolve } from 'node:path';
import { memoryStore } from '../../src/formats/store.js';
import type { Store } from '../../src/formats/store.js';
import { ConfigError } from '../../src/util/errors.js';
import { counted } from '../../src/util/wording.js';
import { diskStore } from '../node/disk-store.js';
import { withDescriptor } from '../node/file-bytes.js';
import { findFiles, keepDataFiles } from '../node/find-files.js';
import type { Found } from '../node/find-files.js';
import { registryOf } from '../node/formats.js';
import { isWithin } from '../node/out-dir.js';
import { loadProject, UNNAMED } from '../node/project.js';
import type { Project, ProjectOptions } from '../node/project.js';
import type { Flags } from './flags.js';
import { notify } from './output.js';
import { parseRuleFlag } from './rule-flag.js';

export interface Input extends Found {
  readonly store: Store;
  readonly project: Project;
}

export function projectOptions({ config, preset, rule = [], 'no-config-lookup': noLookup }: Flags): ProjectOptions {
  const rules = Object.fromEntries(rule.flatMap((text) => Object.entries(parseRuleFlag(text))));
  const overrides =
    preset || rule.length > 0 ? { extends: preset?.flatMap((names) => names.split(',')), rules } : undefined;
  return { configFile: config ?? (noLookup ? false : undefined), overrides };
}

/** Lends `use` the files that the command line asks for: on the disk, in git's index or on standard input. */
export async function withInput<T>(
  flags: Flags,
  patterns: readonly string[],
  use: (input: Input) => Promise<T>,
): Promise<T> {
  if (flags.staged) {
    const { paths, store } = (await import('./git/staged.js')).stagedFiles(patterns, registryOf()) ?? {
      paths: [],
      store: diskStore(),
    };
    // A commit without data does not wait for the config, or fail by it.
    const project = await loadProject(paths.length > 0 ? projectOptions(flags) : { config: [] });
    return use({ ...(await keepDataFiles(paths, project, store)), store, project });
  }
  const project = await loadProject(projectOptions(flags));
  if (flags.stdin) {
    const path = flags['stdin-filename'] === undefined ? UNNAMED : resolve(flags['stdin-filename']);
    const paths = path !== UNNAMED && project.ignores(path) ? [] : [path];
    return withDescriptor(0, (bytes) =>
      use({ paths, unread: [], store: memoryStore(new Map([[path, bytes]])), project }),
    );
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
    return use({ paths: kept.paths, unread: [...unread.values()], store, project });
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
