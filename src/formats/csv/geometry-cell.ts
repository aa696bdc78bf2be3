import { withRoom } from '../../util/buffers.js';
import { messageOf } from '../../util/wording.js';
import { viewOf } from '../byte-cursor.js';
import { ScanningBuilder } from '../geojson/coordinate-offsets.js';
import { scanObject } from '../geojson/scan-members.js';
import { readFeature } from '../geojson/structure.js';
import type { GeometryBuilder } from '../geometry-builder.js';
import { Scanner } from '../json/scanner.js';
import { JsonError, LimitError } from '../json/syntax.js';
import { MAX_VALUE_OBJECTS } from '../limits.js';
import type { DecodedFeature } from '../simple-features/decode.js';
import type { Encoded } from '../simple-features/encoded.js';
import { wkbGeometry } from '../simple-features/wkb.js';
import { PastLimitError, ReadError } from '../source.js';
import { geometryKind } from './cells.js';
import { bytesOf, textOf } from './rows.js';
import { wktGeometry } from './wkt.js';

const EXTENDED_SRID = 1 << 29;

/** The SRID that PostGIS puts in front of a geometry, even if the rest is cut off or malformed. */
export function sridOf(cell: string): number | undefined {
  const start = cell.slice(0, 64).trim();
  let srid = Number(/^SRID=(\d+)\s*;/i.exec(start)?.[1]);
  if (!srid && geometryKind(start) === 'well-known binary') {
    const view = viewOf(hexBytes(start.slice(0, start.length & ~1)));
    const isLittleEndian = view.getUint8(0) === 1;
    if (view.getInt32(1, isLittleEndian) & EXTENDED_SRID) srid = view.getInt32(5, isLittleEndian);
  }
  return srid > 0 ? srid : undefined;
}

/** Gives a feature the geometry in a cell. Throws a `ReadError` that says why, if it cannot. */
export function readGeometry(cell: string, feature: DecodedFeature, builder: GeometryBuilder): void {
  const kind = geometryKind(cell) ?? 'well-known text';
  try {
    if (kind !== 'GeoJSON') return feature.decode(encodedIn(cell, kind));
    const geometry: unknown = cell.length > MAX_VALUE_OBJECTS ? scanGeometry(cell) : JSON.parse(textOf(cell));
    const read = readFeature({ type: 'Feature', properties: null, geometry }, feature.ref, false, builder);
    for (const member of read.geometries) feature.geometries.push(member);
    for (const problem of read.problems) feature.problems.push(problem);
    feature.isCollection = read.isCollection;
  } catch (error) {
    if (![ReadError, SyntaxError, JsonError, LimitError].some((type) => error instanceof type)) throw error;
    const message = `The ${kind} cannot be read: ${messageOf(error)}`;
    throw error instanceof PastLimitError || error instanceof LimitError
      ? new PastLimitError(message)
      : new ReadError(message);
  }
}

/** Reads long GeoJSON straight into flat arrays, as a file is read. */
function scanGeometry(cell: string): unknown {
  const scanner = new Scanner();
  scanner.bytes = withRoom(bytesOf(cell), cell.length + 1);
  const geometry = scanObject(scanner, new ScanningBuilder(), 1);
  scanner.peek();
  if (scanner.at < cell.length) throw new JsonError(scanner.at, 'the end of the cell');
  return geometry;
}

const encodedIn = (cell: string, kind: string): Encoded =>
  kind === 'well-known text' ? wktGeometry(textOf(cell)) : wkbGeometry(hexBytes(cell));

/** Of hexadecimal digits, after the prefix that some databases put. */
function hexBytes(text: string): Uint8Array {
  const hex = text.trim().replace(/^(\\x|0x)/i, '');
  if (hex.length % 2 === 1 || /[^\da-f]/i.test(hex)) throw new ReadError('it is not all pairs of hexadecimal digits');
  const digit = (at: number): number => (hex.charCodeAt(at) & 0xf) + 9 * (hex.charCodeAt(at) >> 6);
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = 16 * digit(2 * i) + digit(2 * i + 1);
  return bytes;
}
