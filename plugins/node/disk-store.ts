import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { siblingFinder } from '../../src/formats/store.js';
import type { Store } from '../../src/formats/store.js';
import type { ProjectStore } from '../../src/project/store.js';
import { ensure } from '../../src/util/collections.js';
import { withFile } from './file-bytes.js';
import { filesUnder } from './find-files.js';
import { statOf } from './paths.js';

export function diskStore(): ProjectStore {
  const finders = new Map<string, Store['sibling']>();
  const finderFor = (folder: string): Store['sibling'] =>
    siblingFinder(readdirSync(folder).map((name) => join(folder, name)));
  return {
    withFile,
    list: filesUnder,
    sibling: (path, extension) => ensure(finders, dirname(path), () => finderFor(dirname(path)))(path, extension),
  };
}

export const sizeOnDisk = (path: string): number => statOf(path)?.size ?? 0;
