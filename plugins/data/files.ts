import { wrongValue } from '../../src/engine/config/errors.js';
import { bytesSource, textSource } from '../../src/formats/bytes.js';
import type { ByteSource } from '../../src/formats/source.js';
import { memoryStore } from '../../src/formats/store.js';
import type { Paths } from '../../src/project/project.js';
import type { ProjectStore } from '../../src/project/store.js';
import { ConfigError } from '../../src/util/errors.js';
import { quote } from '../../src/util/wording.js';

/** As much of a `Blob` as is needed, so that a program's types need neither the DOM nor Node. */
interface BlobLike {
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** A `File`, or a name with its content. */
export type DataFile =
  | (BlobLike & { readonly name: string })
  | { readonly name: string; readonly data: string | Uint8Array | ArrayBuffer | BlobLike };

const tidy = (name: string): string => name.replaceAll('\\', '/').replace(/^(\.\/)+|^\.$/, '');

/** The files have names and no folder, so a config's globs match those names as they are. */
export const NAMES: Paths = { nameIn: (_, name) => tidy(name), resolve: (_, name) => tidy(name) };

const isBlob = (value: unknown): value is BlobLike => typeof (value as BlobLike | null)?.arrayBuffer === 'function';

export async function readFiles(given: unknown): Promise<{ store: ProjectStore; names: string[] }> {
  const isList = given instanceof Object && !('name' in given) && (Symbol.iterator in given || 'length' in given);
  const list = isList && !ArrayBuffer.isView(given) ? Array.from(given as ArrayLike<unknown>) : [given];
  if (list.length === 0) throw new ConfigError('There are no files to lint.');
  const files = new Map<string, ByteSource>();
  for (const file of list) {
    const { name, data = file } = (file ?? {}) as { name?: unknown; data?: unknown };
    if (typeof name !== 'string' || !name)
      throw wrongValue('A file', 'a File, or an object with "name" and "data"', file);
    if (files.has(name)) throw new ConfigError(`Two files are called ${quote(name)}.`);
    files.set(name, await bytesOf(data, name));
  }
  const names = [...files.keys()];
  const isUnder = (name: string, start: string): boolean => start === '' || `${tidy(name)}/`.startsWith(`${start}/`);
  return { names, store: { ...memoryStore(files), list: (start) => names.filter((name) => isUnder(name, start)) } };
}

async function bytesOf(data: unknown, name: string): Promise<ByteSource> {
  if (typeof data === 'string') return textSource(data);
  if (ArrayBuffer.isView(data)) return bytesSource(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  const buffer = isBlob(data) ? await data.arrayBuffer() : data;
  // Not by `instanceof`, which fails for one from another frame or a test runner's sandbox.
  if (Object.prototype.toString.call(buffer) === '[object ArrayBuffer]')
    return bytesSource(new Uint8Array(buffer as ArrayBuffer));
  throw wrongValue(`The data of ${quote(name)}`, 'text, a Uint8Array, an ArrayBuffer or a Blob', data);
}
