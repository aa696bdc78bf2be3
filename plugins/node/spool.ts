import { ReadError } from '../../src/formats/source.js';
import type { ByteSource } from '../../src/formats/source.js';
import { siblingFinder } from '../../src/formats/store.js';
import type { ProjectStore } from '../../src/project/store.js';
import { fileSource } from './file-bytes.js';

/** Where a file's bytes are in a spool, or why they are not there. */
export type Spooled = { readonly start: number; readonly size: number } | { readonly failure: string };

/** Files that lie end to end in one open file, which any thread can read. */
export interface Spool {
  readonly descriptor: number;
  readonly files: ReadonlyMap<string, Spooled>;
}

export function spooledBytes(descriptor: number, file: Spooled): ByteSource {
  if ('failure' in file) throw new ReadError(`Cannot read this: ${file.failure}`);
  return fileSource(descriptor, file.size, file.start);
}

export function spoolStore({ descriptor, files }: Spool): ProjectStore {
  return {
    list: (path) => (files.has(path) ? [path] : []),
    withFile: async (path, use) => use(spooledBytes(descriptor, files.get(path)!)),
    sibling: siblingFinder([...files.keys()]),
  };
}
