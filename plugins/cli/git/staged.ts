import { basename, join, sep } from 'node:path';
import type { Formats } from '../../../src/formats/format.js';
import { siblingFinder } from '../../../src/formats/store.js';
import type { Store } from '../../../src/formats/store.js';
import { mayBeUnread } from '../../../src/formats/unread.js';
import type { Commit } from '../../../src/project/context.js';
import type { ProjectStore } from '../../../src/project/store.js';
import { CONFIG_NAMES } from '../../node/config-file.js';
import { withScratchFile } from '../../node/file-bytes.js';
import { isSkippedFolder } from '../../node/find-files.js';
import { Repository } from '../../node/git.js';
import type { ThreadAccess } from '../../node/threads/index.js';
import { spooledBytes } from '../../node/spool.js';
import { BlobSpool } from './blobs.js';
import type { Blob } from './blobs.js';
import { remarksOnParts } from './parts.js';

/** The index, as a store to read from. */
export interface Staged {
  readonly store: ProjectStore;
  readonly access: ThreadAccess;
  readonly commit: Commit;
  /** The files of the commit that may be data. */
  readonly paths: string[];
  /** All the config files in git. */
  readonly configFiles: string[];
  readonly remarks: string[];
}

/** Lends `use` what is staged; undefined if none of it can be data. */
export async function withStaged<T>(
  pathspecs: readonly string[],
  formats: Formats,
  use: (staged: Staged | undefined) => Promise<T>,
): Promise<T> {
  const repository = new Repository();
  const changes = changesIn(repository, pathspecs).filter(
    ({ name }) => (formats.formatOf(name) ?? mayBeUnread(name)) && !isInSkippedFolder(name),
  );
  if (changes.length === 0) return use(undefined);

  const blobs = blobsIn(repository);
  const oldBlobs = new Map(blobs);
  for (const { path, name, oldId } of changes) {
    if (oldId) oldBlobs.set(path, { id: oldId, name });
    else oldBlobs.delete(path);
  }
  return withScratchFile((descriptor) => {
    const spool = new BlobSpool(repository, descriptor);
    const [now, before] = [blobs, oldBlobs].map((tree) => filesIn(tree, spool, formats));
    const candidates = changes.map(({ path }) => path);
    const changed = new Set(
      candidates.flatMap((path) => [now, before].map(({ store }) => formats.mainFile(path, store))),
    );
    // A file that is deleted changes the rest of its shapefile too.
    const paths = [...changed].flatMap((path) => (blobs.has(path) ? path : sidecarsOf(path, now.store, formats)));
    const configFiles = [...blobs]
      .filter(([path, { name }]) => CONFIG_NAMES.includes(basename(path)) && !isInSkippedFolder(name))
      .map(([path]) => path);
    const remarks = remarksOnParts(candidates, blobs, repository, formats);
    return use({ ...now, paths, configFiles, remarks, commit: { changed, before: before.store } });
  });
}

function changesIn(
  repository: Repository,
  pathspecs: readonly string[],
): { path: string; name: string; oldId?: string }[] {
  const flags = ['--cached', '--raw', '--no-abbrev', '--no-renames', '--no-relative', '-z'];
  const raw = repository.git(['diff', ...flags, '--', ...pathspecs], { cwd: '.' });
  return Array.from(raw.matchAll(/:(\d+) \d+ (\w+) \w+ \w+\0([^\0]*)\0/g), ([, oldMode, oldId, name]) => ({
    path: join(repository.top, name),
    name,
    oldId: oldMode.startsWith('100') ? oldId : undefined,
  }));
}

function blobsIn(repository: Repository): Map<string, Blob> {
  const blobs = new Map<string, Blob>();
  for (const entry of repository.list(['ls-files', '--stage'])) {
    // Ordinary files only: no links, submodules or sides of a conflict.
    const [, id, name] = /^100\d{3} (\w+) 0\t(.*)$/s.exec(entry) ?? [];
    if (id) blobs.set(join(repository.top, name), { id, name });
  }
  return blobs;
}

const isInSkippedFolder = (name: string): boolean => name.split(/[\\/]/).slice(0, -1).some(isSkippedFolder);

const sidecarsOf = (path: string, store: Store, formats: Formats): string[] =>
  (formats.formatOf(path)?.sidecars ?? []).flatMap((extension) => store.sibling(path, extension) ?? []);

function filesIn(blobs: Map<string, Blob>, spool: BlobSpool, formats: Formats): Pick<Staged, 'store' | 'access'> {
  const { descriptor } = spool;
  const withSidecars = (paths: Iterable<string>): string[] =>
    [...paths].flatMap((path) => [path, ...sidecarsOf(path, store, formats)]);
  let sibling: Store['sibling'] | undefined;
  const store: ProjectStore = {
    sibling: (path, extension) => (sibling ??= siblingFinder([...blobs.keys()]))(path, extension),
    withFile: async (path, use) => use(spooledBytes(descriptor, spool.get(blobs.get(path)!))),
    expect(paths) {
      for (const path of withSidecars(paths)) spool.expect(blobs.get(path)!);
    },
    list: (start) =>
      blobs.has(start)
        ? [start]
        : [...blobs.keys()].filter(
            (path) => path.startsWith(join(start, sep)) && !isInSkippedFolder(path.slice(start.length)),
          ),
  };
  const access: ThreadAccess = {
    sizeOf(path) {
      const file = spool.get(blobs.get(path)!);
      return 'size' in file ? file.size : 0;
    },
    spoolOf: (paths) => ({
      descriptor,
      files: new Map(withSidecars(paths).map((path) => [path, spool.get(blobs.get(path)!)])),
    }),
  };
  return { store, access };
}
