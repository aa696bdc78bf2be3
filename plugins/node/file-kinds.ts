import { looksLikeGeoJson } from '../../src/formats/geojson/sniff.js';
import { withFile } from './file-bytes.js';

/** Whether a file that nobody named, but that turned up in a folder, is one to lint. */
export async function isDataFile(path: string): Promise<boolean> {
  if (/\.geojson$/i.test(path)) return true;
  // One that cannot be read may be GeoJSON, so it is taken and then reported.
  return /\.json$/i.test(path) && withFile(path, looksLikeGeoJson).catch(() => true);
}

/** Whether files of this name are taken or left by what they are, even when a glob asks for them. */
export const isJudgedByKind = (path: string): boolean => /\.json$/i.test(path);
