import { crc32 } from 'node:zlib';
import { looksLikeGeoJson } from '../../src/formats/geojson/sniff.js';
import type { ByteSource } from '../../src/formats/source.js';
import { checkExpansion, zipEntries } from '../../src/formats/zip.js';
import { isAmbiguous, isLitter, kindOf } from './file-kinds.js';
import { memoryStore } from './store.js';
import type { Store } from './store.js';

/** The layers in a zip archive, by their names in it, and a store from which to read them. */
export function openArchive(archive: ByteSource): { layers: string[]; store: Store } {
  const entries = zipEntries(archive, crc32).filter(({ name }) => kindOf(name) && !isLitter(name));
  checkExpansion(archive, entries);
  const layers = entries.filter((entry) => {
    const kind = kindOf(entry.name);
    return kind !== 'sidecar' && (kind === 'zip' || !isAmbiguous(entry.name) || looksLikeGeoJson(entry));
  });
  return {
    layers: layers.map(({ name }) => name).sort(),
    store: memoryStore(new Map(entries.map((entry) => [entry.name, entry]))),
  };
}
