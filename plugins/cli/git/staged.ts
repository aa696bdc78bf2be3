import { join, sep } from 'node:path';
import type { Formats } from '../../../src/formats/format.js';
import { siblingFinder } from '../../../src/formats/store.js';
import type { Store } from '../../../src/formats/store.js';
import { mayBeUnread } from '../../../src/formats/unread.js';
import { withDescriptor, withScratchFile } from '../../node/file-bytes.js';
import { isSkippedFolder } from '../../node/find-files.js';
import { git, gitPath } from '../../node/git.js';
import type { Surroundings } from '../../node/other-files.js';

const entriesOf = (output: string): string[] => output.split('\0').slice(0, -1);

type Blobs = Map<string, { id: string; name: string }>;

/** The staged files that may be data, and git's index as a store to read them from. Undefined if there are none. */
export function stagedFiles(
  pathspecs: readonly string[],
  formats: Formats,
): ({ paths: string[]; store: Store } & Required<Surroundings>) | undefined {
  const top = gitPath(['--show-toplevel']);
  const raw = git([
    'diff',
    '--cached',
    '--raw',
    '--no-abbrev',
    '--no-renames',
    '--no-relative',
    '-z',
    '--',
    ...pathspecs,
  ]);
  const changes = Array.from(raw.matchAll(/:(\d+) \d+ (\w+) \w+ \w+\0([^\0]*)\0/g), ([, oldMode, oldId, name]) => ({
    oldMode,
    oldId,
    name,
  })).filter(({ name }) => (formats.formatOf(name) ?? mayBeUnread(name)) && !isInSkippedFolder(name));
  if (changes.length === 0) return undefined;

  const blobs: Blobs = new Map();
  for (const entry of entriesOf(git(['ls-files', '--stage', '--full-name', '-z', '--', ':/']))) {
    // Ordinary files only: no links, submodules or sides of a conflict.
    const [, id, name] = /^100\d{3} (\w+) 0\t(.*)$/s.exec(entry) ?? [];
    if (id) blobs.set(join(top, name), { id, name });
  }
  const oldBlobs = new Map(blobs);
  for (const { oldMode, oldId, name } of changes) {
    if (oldMode.startsWith('100')) oldBlobs.set(join(top, name), { id: oldId, name });
    else oldBlobs.delete(join(top, name));
  }
  const [now, before] = [filesIn(blobs), filesIn(oldBlobs)];
  const candidates = changes.map(({ name }) => join(top, name));
  const changed = new Set(
    candidates.flatMap((path) => [now, before].map(({ store }) => formats.mainFile(path, store))),
  );
  // A sidecar that is staged for deletion changes its shapefile too.
  const paths = candidates.filter((path) => blobs.has(path) || blobs.has(formats.mainFile(path, now.store)));
  return { paths, ...now, commit: { changed, before } };
}

const isInSkippedFolder = (name: string): boolean => name.split(/[\\/]/).slice(0, -1).some(isSkippedFolder);

function filesIn(blobs: Blobs): { store: Store; list: (path: string) => string[] } {
  const store: Store = {
    sibling: siblingFinder([...blobs.keys()]),
    withFile: (path, use) =>
      withScratchFile((scratch) => {
        const { id, name } = blobs.get(path)!;
        // With the filters, a file in Git LFS is its data and not a pointer.
        git(['cat-file', '--filters', `--path=${name}`, id], { output: scratch });
        return withDescriptor(scratch, use);
      }),
  };
  const list = (start: string): string[] =>
    blobs.has(start)
      ? [start]
      : [...blobs.keys()].filter(
          (path) => path.startsWith(join(start, sep)) && !isInSkippedFolder(path.slice(start.length)),
        );
  return { store, list };
}
