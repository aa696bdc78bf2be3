import { parseKeepingDigits, withAllDigits } from '../json/long-integers.js';
import type { Scanner } from '../json/scanner.js';
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  isDigit,
  LimitError,
  MINUS,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
} from '../json/syntax.js';
import { MAX_MEMBERS, MAX_VALUE_BYTES, moreThan } from '../limits.js';
import { LazyProperties } from '../source.js';
import type { Properties } from '../source.js';
import { decodeText } from '../text.js';
import type { ScanningBuilder } from './coordinate-offsets.js';
import { Members, REPEATED, TOO_IRREGULAR, TYPES } from './members.js';
import { scanCoordinates } from './scan-coordinates.js';

const KEYS = Object.keys(new Members());
const GEOMETRY_KEYS = ['geometry', 'coordinates', 'geometries', 'features'];
const MANY_MEMBERS = 1 << 16;

export class UnparsedObject extends LazyProperties {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly start: number,
    private readonly end: number,
  ) {
    super();
  }

  read(): Properties {
    return parseKeepingDigits(decodeText(this.bytes, this.start, this.end)) as Properties;
  }
}

/** Reads a value that ought to be a GeoJSON object, with its coordinates flat and its properties unparsed. */
export function scanObject(scanner: Scanner, builder: ScanningBuilder, depth: number): unknown {
  if (scanner.peek() !== OPEN_OBJECT) return scanUnwanted(scanner, depth);
  const members = new Members();
  let seen = 0;
  for (let more = scanner.enter(CLOSE_OBJECT, depth); more; more = scanner.hasMore(CLOSE_OBJECT)) {
    const key = scanner.readKey(KEYS);
    seen = noteKey(members, key, seen);
    scanMember(scanner, builder, members, key, depth + 1);
  }
  return members;
}

/** `seen` has a bit for each of `GEOMETRY_KEYS`. The members cannot tell, since a root may be scanned into twice. */
function noteKey(members: Members, key: string, seen: number): number {
  const index = GEOMETRY_KEYS.indexOf(key);
  if (index < 0) return seen;
  if (seen & (1 << index)) (members[REPEATED] ??= new Set()).add(key);
  return seen | (1 << index);
}

function scanMember(scanner: Scanner, builder: ScanningBuilder, members: Members, key: string, depth: number): void {
  const byte = scanner.peek();
  switch (key) {
    case 'type':
      members.type = scanner.readValue(depth, TYPES);
      break;
    case 'geometry':
      members.geometry = scanObject(scanner, builder, depth);
      break;
    case 'place':
      members.place = scanObject(scanner, builder, depth);
      break;
    case 'coordinates':
      members.coordinates = scanCoordinates(scanner, builder) ?? scanIrregular(scanner, depth);
      break;
    case 'properties':
      members.properties = byte === OPEN_OBJECT ? scanProperties(scanner, depth) : scanUnwanted(scanner, depth);
      break;
    case 'geometries':
      members.geometries = byte === OPEN_ARRAY ? scanObjects(scanner, builder, depth) : scanUnwanted(scanner, depth);
      break;
    case 'features':
    case 'attributes':
      members[key] = scanUnwanted(scanner, depth);
      break;
    case 'id':
      members.id = byte === MINUS || isDigit(byte) ? scanId(scanner) : scanner.readValue(depth);
      break;
    case 'bbox':
    case 'coordRefSys':
    case 'crs':
      members[key] = scanner.readValue(depth);
      break;
    default:
      scanner.skipValue(depth);
  }
}

/** An id that is a number. */
export function scanId(scanner: Scanner): string | number {
  const start = scanner.at;
  const id = scanner.readNumber();
  return Math.abs(id) > Number.MAX_SAFE_INTEGER ? withAllDigits(decodeText(scanner.bytes, start, scanner.at)) : id;
}

export function scanProperties(scanner: Scanner, depth: number): UnparsedObject {
  const start = scanner.at;
  scanner.skipValue(depth);
  scanner.checkSize(start);
  return new UnparsedObject(scanner.bytes, start, scanner.at);
}

function scanObjects(scanner: Scanner, builder: ScanningBuilder, depth: number): unknown[] {
  const objects: unknown[] = [];
  for (let more = scanner.enter(CLOSE_ARRAY, depth); more; more = scanner.hasMore(CLOSE_ARRAY)) {
    if (objects.length === MANY_MEMBERS) checkCount(scanner, depth);
    objects.push(scanObject(scanner, builder, depth + 1));
  }
  return objects;
}

/** Counts the rest of a long array before its members take up memory. The scanner stays where it is. */
function checkCount(scanner: Scanner, depth: number): void {
  const { at } = scanner;
  for (let count = MANY_MEMBERS, more = true; more; count++, more = scanner.hasMore(CLOSE_ARRAY)) {
    if (count === MAX_MEMBERS)
      throw new LimitError(at, `One GeometryCollection has ${moreThan(MAX_MEMBERS, 'members')}`);
    scanner.skipValue(depth + 1);
  }
  scanner.at = at;
}

/** A misplaced array or object may be huge, and only its kind is of interest. */
function scanUnwanted(scanner: Scanner, depth: number): unknown {
  const byte = scanner.peek();
  if (byte !== OPEN_ARRAY && byte !== OPEN_OBJECT) return scanner.readValue(depth);
  scanner.skipValue(depth);
  return byte === OPEN_ARRAY ? [] : {};
}

/** Coordinates that `scanCoordinates` gave up on. */
export function scanIrregular(scanner: Scanner, depth: number): unknown {
  if (scanner.peek() === QUOTE) return scanner.readString();
  const start = scanner.at;
  scanner.skipValue(depth);
  return scanner.at - start > MAX_VALUE_BYTES ? TOO_IRREGULAR : scanner.parseFrom(start);
}

/** The root object of a document, as far as it has been read. */
export class Root extends Members {
  /** Where in the source each member's value is. */
  readonly offsets = new Map<string, { offset: number; endOffset: number }>();
}

/** Reads members of the root up to its end or up to an array of features, and says whether it is the latter. */
export function scanRoot(scanner: Scanner, builder: ScanningBuilder, root: Root, isResumed: boolean): boolean {
  let more = isResumed ? scanner.hasMore(CLOSE_OBJECT) : scanner.enter(CLOSE_OBJECT, 1);
  for (let seen = 0; more; more = scanner.hasMore(CLOSE_OBJECT)) {
    const key = scanner.readKey(KEYS);
    const byte = scanner.peek();
    const place = { offset: scanner.base + scanner.at, endOffset: scanner.base + scanner.at };
    if (root.offsets.size < 64 || KEYS.includes(key)) root.offsets.set(key, place);
    if (key === 'features' && byte === OPEN_ARRAY) return true;
    seen = noteKey(root, key, seen);
    scanMember(scanner, builder, root, key, 2);
    place.endOffset = scanner.base + scanner.at;
  }
  return false;
}
