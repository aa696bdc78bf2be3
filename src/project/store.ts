import { siblingFinder } from '../formats/store.js';
import type { Store } from '../formats/store.js';

/** A store that can be searched, for the files of named and merged layers. */
export interface ProjectStore extends Store {
  /** The file at a path, or all those that a search of that folder comes upon. */
  readonly list: (path: string) => readonly string[] | Promise<readonly string[]>;
}

/** A store in which some files, old or new, are read from elsewhere. */
export function overlaid(store: ProjectStore, paths: readonly string[], withFile: Store['withFile']): ProjectStore {
  const [isOverlaid, sibling] = [new Set(paths), siblingFinder(paths)];
  return {
    ...store,
    withFile: (path, use) => (isOverlaid.has(path) ? withFile(path, use) : store.withFile(path, use)),
    sibling: (path, extension) => sibling(path, extension) ?? store.sibling(path, extension),
  };
}
