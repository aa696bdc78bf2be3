import { ReadError } from './source.js';
import { decodeLegacy } from './text.js';

/** The start of a file, what it then is, and an extension of its format if that is read. */
const SIGNATURES: [start: RegExp, kind: string, extension?: string][] = [
  [/^version https:\/\/git-lfs\./, 'a Git LFS pointer, not the data: run "git lfs pull"'],
  [/^<{7}/, 'a file with merge-conflict markers: resolve the conflict'],
  [/^PK\p{Cc}{2}/u, 'a zip archive: name it .zip', 'zip'],
  [
    /^\p{Cc}‹\p{Cc}/u,
    'compressed with gzip: unpack it or, if it is text, give it a name such as data.geojson.gz',
    'geojson.gz',
  ],
  [/^\0\0'\n/, 'part of a shapefile: name it .shp', 'shp'],
  [/^SQLite format 3/, 'a GeoPackage or other SQLite database: if a GeoPackage, name it .gpkg', 'gpkg'],
  [/^fgb\p{Cc}fgb/u, 'FlatGeobuf: name it .fgb', 'fgb'],
  [/^PAR1/, 'Parquet: name it .parquet', 'parquet'],
  [/^(ÿþ\0\0|\0\0þÿ|\{\0\0\0|\0\0\0\{)/, 'UTF-32 text: save it as UTF-8'],
  [/^\s*<(!doctype html|html)/i, 'a web page, perhaps from a download that failed'],
  [/^\s*<[?a-z]/i, 'XML, such as KML, GML or GPX: convert it with ogr2ogr'],
  [/^\s*(SRID=\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON)\b/, 'well-known text: convert it with ogr2ogr'],
  [/^\s*(var|let|const|export|module\.exports)\b/, 'JavaScript, not JSON'],
];

function signatureOf(bytes: Uint8Array): (typeof SIGNATURES)[number] | undefined {
  const head = decodeLegacy(new TextDecoder('windows-1252'), bytes.subarray(0, 64));
  return SIGNATURES.find(([start]) => start.test(head));
}

/** Says what a file is instead of what was wanted, if its first bytes tell. */
export function identify(bytes: Uint8Array): string | undefined {
  const known = signatureOf(bytes);
  return known && `This is ${known[1]}`;
}

/** An extension for a file of a binary format, if its first bytes tell. */
export const extensionBySignature = (bytes: Uint8Array): string | undefined => signatureOf(bytes)?.[2];

/** For a file that does not start as its format does. */
export const notOfFormat = (head: Uint8Array, format: string): ReadError =>
  new ReadError(
    head.length === 0 ? 'The file is empty' : (identify(head) ?? `This is not ${format}, or its start is damaged`),
  );

export const looksBinary = (bytes: Uint8Array): boolean =>
  bytes.subarray(0, 512).some((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1e));
