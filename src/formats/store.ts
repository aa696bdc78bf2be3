import { messageOf } from '../util/wording.js';
import { ReadError } from './source.js';
import type { ByteSource } from './source.js';

/** Where files are read from: the disk, git's index or an archive. */
export interface Store {
  /** Lends the bytes of a file to `use`. */
  withFile<T>(path: string, use: (bytes: ByteSource) => T | Promise<T>): Promise<T>;
  /** Tells which files are about to be read, to a store that fetches many more cheaply than one at a time. */
  readonly expect?: (paths: Iterable<string>) => void;
  /** The file that differs from `path` only by its extension and in letter case. */
  sibling(path: string, extension: string): string | undefined;
}

export function memoryStore(files: ReadonlyMap<string, ByteSource>): Store {
  return { withFile: async (path, use) => use(files.get(path)!), sibling: siblingFinder([...files.keys()]) };
}

/** Finds a file's siblings among some names: in the same letter case if there is one, else in any. */
export function siblingFinder(names: readonly string[]): Store['sibling'] {
  const exact = new Set(names);
  const folded = new Map(names.map((name) => [name.toLowerCase(), name]));
  return (name, extension) => {
    const stem = name.replace(/\.[^.]*$/, '');
    const spellings = [`${stem}.${extension}`, `${stem}.${extension.toUpperCase()}`];
    return spellings.find((spelling) => exact.has(spelling)) ?? folded.get(spellings[0].toLowerCase());
  };
}

/** Where a file's sidecar is, or would be. */
export const sidecarPath = (path: string, extension: string, store: Store): string =>
  store.sibling(path, extension) ?? `${path.replace(/\.[^./\\]*$/, '')}.${extension}`;

export const hasExtension = (path: string, extensions: readonly string[] = []): boolean =>
  extensions.some((extension) => path.slice(-extension.length - 1).toLowerCase() === `.${extension}`);

/** What macOS leaves in archives and on foreign disks. */
export const isLitter = (name: string): boolean => /(^|[\\/])(__MACOSX([\\/]|$)|\._[^\\/]*$)/.test(name);

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ELOOP: 'it is a symbolic link that leads in a circle',
  ENOENT: 'it is gone, or is a symbolic link to nothing',
};

/** Says why a file, which the message calls `what`, could not be read. */
export function causeOf(error: unknown, what: string): string {
  if (error instanceof ReadError) return error.message;
  return `Cannot read ${what}: ${CAUSES[(error as { code?: string } | undefined)?.code ?? ''] ?? messageOf(error)}`;
}
