import { readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { siblingFinder } from '../../src/formats/store.js';
import type { Store } from '../../src/formats/store.js';
import { ensure } from '../../src/util/collections.js';
import { withFile } from './file-bytes.js';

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
