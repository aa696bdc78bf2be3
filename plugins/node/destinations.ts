// Where mended files go on the disk.
import { statSync } from 'node:fs';
import type { Stats } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Destination, Transaction } from '../../src/project/destination.js';
import { withFile } from './file-bytes.js';
import type { OutDir } from './out-dir.js';
import { ensureFolder, realOrSame } from './paths.js';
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
      return { ...ending(replacement, copyOf), prepare };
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

/** A file that cannot be reached is reported when it is read. */
function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
