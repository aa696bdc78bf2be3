// Where mended files go on the disk.
import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Destination, Transaction } from '../../src/project/destination.js';
import { isCopyOf } from '../../src/project/kinship.js';
import { diskStore } from './disk-store.js';
import { withFile } from './file-bytes.js';
import type { OutDir } from './out-dir.js';
import { ensureFolder, realOrSame, statOf } from './paths.js';
import { Replacement } from './write-atomically.js';

export const inPlace: Destination = {
  makesCopies: false,
  begin(paths) {
    const asRead = new Map(paths.map((path) => [path, statOf(path)]));
    const replacement = new Replacement();
    const prepare: Transaction['prepare'] = (path, content) => replacement.prepare(path, content, asRead.get(path));
    return { ...ending(replacement, (path) => path), prepare };
  },
};

/** Copies keep their paths from the working directory. */
export function inFolder({ folder, cwd }: OutDir): Destination {
  const copyOf = (path: string): string => join(folder, relative(cwd, path));
  return {
    makesCopies: true,
    begin() {
      const replacement = new Replacement();
      const prepare: Transaction['prepare'] = async (path, content) => {
        const copy = copyOf(path);
        ensureFolder(dirname(copy));
        if (realOrSame(copy) === realOrSame(path)) throw new Error(`${copy} is a link to the original`);
        await replacement.prepare(copy, content);
      };
      const claim: Transaction['claim'] = async (path, store, formats) => {
        if (!existsSync(dirname(copyOf(path)))) return;
        const [original, copy] = [
          { path, store },
          { path: copyOf(path), store: diskStore() },
        ];
        const sidecars = (formats.formatOf(path)?.sidecars ?? []).flatMap(
          (end) => copy.store.sibling(copy.path, end) ?? [],
        );
        const isOurs = existsSync(copy.path) ? await isCopyOf(original, copy, formats) : sidecars.length === 0;
        const inTheWay = relative(cwd, existsSync(copy.path) ? copy.path : (sidecars[0] ?? ''));
        if (!isOurs)
          throw new Error(`${inTheWay} is in the way, and is no copy of it: move that, or name another --out-dir`);
        // An old index would hide the new shapes, and an old code page garble their names.
        for (const sidecar of sidecars) replacement.remove(sidecar);
      };
      return { ...ending(replacement, copyOf), prepare, claim };
    },
  };
}

function ending(replacement: Replacement, targetOf: (path: string) => string): Omit<Transaction, 'prepare'> {
  return {
    async commit() {
      await replacement.commit();
      return (path, use) => withFile(targetOf(path), use);
    },
    abandon: () => replacement.abandon(),
  };
}
