import { looksLikeGeoJson } from '../../src/formats/geojson/sniff.js';
import type { ByteSource } from '../../src/formats/source.js';
import { isAmbiguous, isLitter, kindOf } from './file-kinds.js';
import type { Store } from './store.js';

/** Whether a file that nobody named, but that turned up in a folder, is one to lint. */
export async function isDataFile(path: string, store: Store): Promise<boolean> {
  const kind = kindOf(path);
  if (kind === undefined || kind === 'sidecar' || isLitter(path)) return false;
  // One that cannot be read may hold data, so it is taken and then reported.
  return (
    !isAmbiguous(path) ||
    store
      .withFile<boolean>(path, kind === 'zip' ? holdsLayers : (bytes) => looksLikeGeoJson(bytes, kind === 'sequence'))
      .catch(() => true)
  );
}

async function holdsLayers(archive: ByteSource): Promise<boolean> {
  const { openArchive } = await import('./archive.js');
  return openArchive(archive).layers.some((name) => kindOf(name) !== 'zip');
}

/** The file to lint for one that was named: a sidecar stands for its shapefile. */
export function mainFile(path: string, store: Store): string {
  return (kindOf(path) === 'sidecar' && store.sibling(path, 'shp')) || path;
}

/** Of some named files, those that a search of their folders would take. */
export async function keepDataFiles(paths: readonly string[], store: Store): Promise<string[]> {
  const kept: string[] = [];
  for (const path of new Set(paths.map((named) => mainFile(named, store))))
    if (await isDataFile(path, store)) kept.push(path);
  return kept;
}
