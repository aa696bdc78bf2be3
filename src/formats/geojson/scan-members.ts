import type { GeometryBuilder } from '../geometry-builder.js';
import type { Scanner } from '../json/scanner.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT } from '../json/syntax.js';
import { decodeText } from '../json/text.js';
import { LazyProperties } from '../source.js';
import type { Properties } from '../source.js';
import { Members, TYPES } from './members.js';
import { scanCoordinates } from './scan-coordinates.js';

export const KEYS = Object.keys(new Members());

export class UnparsedObject extends LazyProperties {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly start: number,
    private readonly end: number,
  ) {
    super();
  }

  read(): Properties {
    return JSON.parse(decodeText(this.bytes, this.start, this.end)) as Properties;
  }
}

/** Reads a value that ought to be a GeoJSON object, with its coordinates flat and its properties unparsed. */
export function scanObject(scanner: Scanner, builder: GeometryBuilder, depth: number): unknown {
  if (scanner.peek() !== OPEN_OBJECT) return scanUnwanted(scanner, depth);
  const members = new Members();
  for (let more = scanner.enter(CLOSE_OBJECT, depth); more; more = scanner.hasMore(CLOSE_OBJECT)) {
    scanMember(scanner, builder, members, scanner.readKey(KEYS), depth + 1);
  }
  return members;
}

export function scanMember(
  scanner: Scanner,
  builder: GeometryBuilder,
  members: Members,
  key: string,
  depth: number,
): void {
  const byte = scanner.peek();
  const start = scanner.at;
  switch (key) {
    case 'type':
      members.type = scanner.readValue(depth, TYPES);
      break;
    case 'geometry':
      members.geometry = scanObject(scanner, builder, depth);
      break;
    case 'coordinates':
      members.coordinates = scanCoordinates(scanner, builder) ?? scanner.readValue(depth);
      break;
    case 'properties':
      if (byte !== OPEN_OBJECT) members.properties = scanUnwanted(scanner, depth);
      else {
        scanner.skipValue(depth);
        members.properties = new UnparsedObject(scanner.bytes, start, scanner.at);
      }
      break;
    case 'geometries':
      members.geometries = byte === OPEN_ARRAY ? scanObjects(scanner, builder, depth) : scanUnwanted(scanner, depth);
      break;
    case 'features':
      members.features = scanUnwanted(scanner, depth);
      break;
    case 'id':
    case 'bbox':
    case 'crs':
      members[key] = scanner.readValue(depth);
      break;
    default:
      scanner.skipValue(depth);
  }
}

function scanObjects(scanner: Scanner, builder: GeometryBuilder, depth: number): unknown[] {
  const objects: unknown[] = [];
  for (let more = scanner.enter(CLOSE_ARRAY, depth); more; more = scanner.hasMore(CLOSE_ARRAY)) {
    objects.push(scanObject(scanner, builder, depth + 1));
  }
  return objects;
}

/** A misplaced array or object may be huge, and only its kind is of interest. */
function scanUnwanted(scanner: Scanner, depth: number): unknown {
  const byte = scanner.peek();
  if (byte !== OPEN_ARRAY && byte !== OPEN_OBJECT) return scanner.readValue(depth);
  scanner.skipValue(depth);
  return byte === OPEN_ARRAY ? [] : {};
}
