import { join } from 'node:path';
import type { Formats } from '../../../src/formats/format.js';
import { siblingFinder } from '../../../src/formats/store.js';
import type { Store } from '../../../src/formats/store.js';
import { mayBeUnread } from '../../../src/formats/unread.js';
import { withDescriptor, withScratchFile } from '../../node/file-bytes.js';
import { isSkippedFolder } from '../../node/find-files.js';
import { git, gitPath } from '../../node/git.js';

const entriesOf = (output: string): string[] => output.split('\0').slice(0, -1);

/** The staged files that may be data, and git's index as a store to read them from. Undefined if there are none. */
export function stagedFiles(
  pathspecs: readonly string[],
  formats: Formats,
): { paths: string[]; store: Store } | undefined {
  const top = gitPath(['--show-toplevel']);
  const changed = entriesOf(
    git(['diff', '--cached', '--name-only', '--no-renames', '--no-relative', '-z', '--', ...pathspecs]),
  );
  const candidates = changed
    .filter(
      (name) => (formats.formatOf(name) ?? mayBeUnread(name)) && !name.split('/').slice(0, -1).some(isSkippedFolder),
    )
    .map((name) => join(top, name));
  if (candidates.length === 0) return undefined;

  const blobs = new Map<string, { id: string; name: string }>();
  for (const entry of entriesOf(git(['ls-files', '--stage', '--full-name', '-z', '--', ':/']))) {
    // Ordinary files only: no links, submodules or sides of a conflict.
    const [, id, name] = /^100\d{3} (\w+) 0\t(.*)$/s.exec(entry) ?? [];
    if (id) blobs.set(join(top, name), { id, name });
  }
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
  // A sidecar that is staged for deletion changes its shapefile too.
  return { paths: candidates.filter((path) => blobs.has(path) || blobs.has(formats.mainFile(path, store))), store };
}
