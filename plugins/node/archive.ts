import { crc32 } from 'node:zlib';
import { looksLikeGeoJson } from '../../src/formats/geojson/sniff.js';
import { ReadError } from '../../src/formats/source.js';
import type { ByteSource } from '../../src/formats/source.js';
import { checkExpansion, zipEntries } from '../../src/formats/zip/entries.js';
import type { ZipEntry } from '../../src/formats/zip/entries.js';
import { isAmbiguous, isLitter, kindOf } from './file-kinds.js';
import { memoryStore } from './store.js';
import type { Store } from './store.js';

/** The layers in a zip archive, by their names in it, and a store from which to read them. */
export function openArchive(archive: ByteSource): { layers: string[]; store: Store } {
  const entries = zipEntries(archive, crc32).filter(({ name }) => kindOf(name) && !isLitter(name));
  checkExpansion(archive, entries);
  const files = new Map(entries.map((entry) => [entry.name, entry]));
  const twin = entries.find((entry) => files.get(entry.name) !== entry);
  if (twin) throw new ReadError(`The archive has two files called ${twin.name}`);
  const store = memoryStore(files);
  return {
    layers: entries
      .filter((entry) => isLayer(entry, store))
      .map(({ name }) => name)
      .sort(),
    store,
  };
}

/** What cannot be read counts, so that it is reported. */
function isLayer(entry: ZipEntry, store: Store): boolean {
  const kind = kindOf(entry.name);
  if (kind === 'sidecar') return /\.shx$/i.test(entry.name) && !store.sibling(entry.name, 'shp');
  try {
    return kind === 'zip' || !isAmbiguous(entry.name) || looksLikeGeoJson(entry, kind === 'sequence');
  } catch {
    return true;
  }
}
