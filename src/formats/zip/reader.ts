import type { DataFile, LayerVisitor } from '../format.js';
import { ReadError } from '../source.js';
import { isLitter, memoryStore } from '../store.js';
import type { Store } from '../store.js';
import { isStrayIndex, unreadKind } from '../unread.js';
import type { Unread } from '../unread.js';
import { checkExpansion, zipEntries } from './entries.js';
import { ArchiveWriter } from './writer.js';

export async function recognises(file: DataFile): Promise<boolean> {
  return (await dataFilesIn(file)).names.some((name) => !isArchive(name, file));
}

export async function visitLayers(file: DataFile, visitor: LayerVisitor): Promise<void> {
  const { names, store } = await dataFilesIn(file);
  if (names.length === 0) throw new ReadError('The archive holds no map data of a format that is read');
  const writer = new ArchiveWriter();
  for (const name of names) {
    const within = (inner: string | undefined): string => (inner === undefined ? name : `${name}/${inner}`);
    if (isArchive(name, file)) visitor.fail('An archive inside an archive is not read: unpack it first', name);
    else {
      await file.formats.visitLayers(name, store, {
        read: (layer) => visitor.read(writer.adopt(layer, name, within(layer.name))),
        fail: (cause, inner) => visitor.fail(cause, within(inner)),
      });
    }
  }
}

export async function unreadIn(file: DataFile): Promise<Unread[]> {
  const linted = new Set((await dataFilesIn(file)).names);
  const entries = (await zipEntries(file.bytes, file.formats.host.crc32)).filter(({ name }) => !linted.has(name));
  const store = memoryStore(new Map(entries.map((entry) => [entry.name, entry])));
  const unread: Unread[] = [];
  for (const { name } of entries) {
    const kind = isLitter(name) ? undefined : await unreadKind(name, store);
    if (kind) unread.push({ path: `${file.path}/${name}`, kind });
  }
  // An archive with nothing but archives in it is not linted, so nothing else would name those.
  const nested = [...linted].every((name) => isArchive(name, file)) ? [...linted] : [];
  return [...unread, ...nested.map((name) => ({ path: `${file.path}/${name}`, kind: 'archive inside an archive' }))];
}

const isArchive = (name: string, { formats }: DataFile): boolean => formats.formatOf(name)?.isArchive === true;

/** The files to lint in an archive, by their names in it, and a store from which to read them. */
async function dataFilesIn(file: DataFile): Promise<{ names: string[]; store: Store }> {
  const { bytes, formats } = file;
  const all = await zipEntries(bytes, formats.host.crc32);
  const entries = all.filter(({ name }) => formats.formatOf(name) && !isLitter(name));
  checkExpansion(bytes, entries);
  const files = new Map(entries.map((entry) => [entry.name, entry]));
  const twin = entries.find((entry) => files.get(entry.name) !== entry);
  if (twin) throw new ReadError(`The archive has two files called ${twin.name}`);
  const store = memoryStore(files);
  const names: string[] = [];
  for (const { name } of entries) {
    if (isStrayIndex(name, store) || isArchive(name, file) || (await formats.isData(name, store))) names.push(name);
  }
  return { names: names.sort(), store };
}
