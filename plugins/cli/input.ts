import { resolve } from 'node:path';
import type { Commit } from '../../src/project/context.js';
import type { ProjectStore } from '../../src/project/store.js';
import { ConfigError } from '../../src/util/errors.js';
import { counted, messageOf } from '../../src/util/wording.js';
import { diskStore, sizeOnDisk } from '../node/disk-store.js';
import { withDescriptor } from '../node/file-bytes.js';
import { findFiles, keepDataFiles, underConfig } from '../node/find-files.js';
import type { Found } from '../node/find-files.js';
import { registryOf } from '../node/formats.js';
import type { ThreadAccess } from '../node/threads/index.js';
import { isWithin, spelledFrom } from '../node/paths.js';
import { UNNAMED } from '../../src/project/project.js';
import { loadProject } from '../node/project.js';
import type { DiskProject } from '../node/project.js';
import type { Flags } from './flags.js';
import type { Staged } from './git/staged.js';
import { notify } from './output.js';
import { Projects } from './projects.js';

/** The files that have one config. */
export interface Batch extends Found {
  readonly project: DiskProject;
  /** Those of its files that are linted only because another has changed. */
  readonly dependents?: ReadonlySet<string>;
}

export interface Input {
  readonly store: ProjectStore;
  readonly access?: ThreadAccess;
  readonly commit?: Commit;
  readonly batches: readonly Batch[];
  /** What there is to say of how they were chosen. */
  readonly remarks: readonly string[];
}

/** Lends `use` the files that the command line asks for: on the disk, in git's index or on standard input. */
export async function withInput<T>(
  flags: Flags,
  patterns: readonly string[],
  use: (input: Input) => Promise<T>,
): Promise<T> {
  const projects = new Projects(flags);
  const useWithRemarks = (input: Input): Promise<T> => {
    const onConfigs = input.batches.flatMap(({ project, paths }) => projects.remarksOn(project, paths));
    return use({ ...input, remarks: [...input.remarks, ...onConfigs] });
  };
  if (flags.staged) {
    const { withStaged } = await import('./git/staged.js');
    return withStaged(patterns, registryOf(), async (staged) =>
      // A commit without data does not wait for the config, or fail by it.
      useWithRemarks(staged ? await inCommit(staged, projects) : { store: diskStore(), batches: [], remarks: [] }),
    );
  }
  if (!flags.stdin) return useWithRemarks(await onDisk(flags, patterns, projects));

  const named = flags['stdin-filename'] === undefined ? undefined : resolve(flags['stdin-filename']);
  const project = await projects.of(named);
  const path = named === undefined ? UNNAMED : spelledFrom(project.root, named);
  const paths = path !== UNNAMED && project.ignores(path) ? [] : [path];
  const disk = diskStore();
  return withDescriptor(0, (bytes) => {
    // The other files of its layers are on the disk.
    const store: ProjectStore = {
      list: disk.list,
      withFile: async (file, read) => (file === path ? read(bytes) : disk.withFile(file, read)),
      sibling: (file, extension) => (file === path ? undefined : disk.sibling(file, extension)),
    };
    return useWithRemarks({ store, batches: [{ project, paths, unread: [] }], remarks: [] });
  });
}

async function inCommit(staged: Staged, projects: Projects): Promise<Input> {
  const { store, access, commit } = staged;
  const changed = [...commit.changed];
  const remarks = [...staged.remarks];
  const batches: Batch[] = [];
  const concerned = await projects.among(changed);
  for (const project of concerned) {
    const found = await keepDataFiles(staged.paths, project, store);
    batches.push(await withDependents({ ...found, project }, changed, store));
  }
  // Any other config may name a changed file as a layer. One that is broken must not stop every package's commits.
  const seen = new Set(concerned);
  for (const file of projects.areNested ? staged.configFiles : []) {
    const project = await projects.of(file).catch((error) => void remarks.push(`Passed over: ${messageOf(error)}`));
    if (!project || seen.has(project)) continue;
    seen.add(project);
    const batch = await withDependents({ paths: [], unread: [], project }, changed, store);
    if (batch.paths.length > 0) batches.push(batch);
  }
  return { store, access, commit, batches, remarks };
}

async function onDisk(flags: Flags, patterns: readonly string[], projects: Projects): Promise<Input> {
  const store = diskStore();
  const finder = await (projects.areNested ? loadProject({ config: [] }) : projects.of());
  const output = flags['output-file'] && resolve(flags['output-file']);
  if (patterns.some((pattern) => resolve(pattern) === output))
    throw new ConfigError(`--output-file would overwrite ${output}, which is to be linted.`);
  const all = await findFiles(patterns.length > 0 ? patterns : ['.'], process.cwd(), finder, store);
  // An earlier run's layer of findings is no data.
  const paths = withoutCopies(
    all.paths.filter((path) => path !== output),
    flags['out-dir'],
  );
  const batches: Batch[] = [];
  for (const project of await projects.among([...paths, ...all.unread.map(({ path }) => path)])) {
    const found = underConfig({ paths, unread: all.unread }, project);
    if (!flags['ignore-unknown']) {
      batches.push({ ...found, project });
      continue;
    }
    // That is how pre-commit and lint-staged call it.
    const kept = await keepDataFiles(found.paths, project, store);
    const unread = new Map([...found.unread, ...kept.unread].map((item) => [item.path, item]));
    batches.push(
      await withDependents(
        { paths: kept.paths, unread: [...unread.values()], project },
        [...all.asNamed.keys()],
        store,
      ),
    );
  }
  const areIgnored = paths.length === all.paths.length && batches.every((batch) => batch.paths.length === 0);
  if (areIgnored && !flags['ignore-unknown']) notify('Nothing was linted: the config ignores all these files.');
  return { store, access: { sizeOf: sizeOnDisk }, batches, remarks: [] };
}

/** An earlier run's mended copies would be mended again, into a folder one deeper. */
function withoutCopies(paths: string[], outDir: string | undefined): string[] {
  if (outDir === undefined || isWithin(process.cwd(), resolve(outDir))) return paths;
  const originals = paths.filter((path) => !isWithin(path, resolve(outDir)));
  if (originals.length < paths.length)
    notify(`Not checked (in --out-dir): ${counted(paths.length - originals.length, 'file')}.`);
  return originals;
}

/** A change to a named layer can put the files that are held against it at fault. */
async function withDependents(batch: Batch, changed: readonly string[], store: ProjectStore): Promise<Batch> {
  const { project, paths } = batch;
  if (project.layerNames.length === 0) return batch;
  const { dependentsOf } = await import('../../src/project/named-layers.js');
  const dependents = new Set(await dependentsOf(changed, { project, store }));
  for (const path of paths) dependents.delete(path);
  return { ...batch, paths: [...paths, ...dependents], dependents };
}
