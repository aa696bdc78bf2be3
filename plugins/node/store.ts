import { readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { ByteSource } from '../../src/formats/source.js';
import { ensure } from '../../src/util/collections.js';
import { withFile } from './file-bytes.js';
import { siblingFinder } from './file-kinds.js';

/** Where files are read from: the disk, or an archive. */
export interface Store {
  /** Lends the bytes of a file to `use`. */
  withFile<T>(path: string, use: (bytes: ByteSource) => T | Promise<T>): Promise<T>;
  /** Only the disk has this, and only the disk can be read by other threads. */
  readonly sizeOf?: (path: string) => number;
  /** The file that differs from `path` only by its extension and in letter case. */
  sibling(path: string, extension: string): string | undefined;
}

export function diskStore(): Store {
  const finders = new Map<string, Store['sibling']>();
  const finderFor = (folder: string): Store['sibling'] =>
    siblingFinder(readdirSync(folder).map((name) => join(folder, name)));
  return {
    withFile,
    sizeOf(path) {
      try {
        return statSync(path).size;
      } catch {
        return 0;
      }
    },
    sibling: (path, extension) => ensure(finders, dirname(path), () => finderFor(dirname(path)))(path, extension),
  };
}

export function memoryStore(files: ReadonlyMap<string, ByteSource>): Store {
  return { withFile: async (path, use) => use(files.get(path)!), sibling: siblingFinder([...files.keys()]) };
}
