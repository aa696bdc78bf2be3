import { withRoom } from '../../util/buffers.js';
import { parseNumber } from '../json/numbers.js';
import type { Scanner } from '../json/scanner.js';
import {
  CLOSE_ARRAY,
  COMMA,
  isDigit,
  LimitError,
  MINUS,
  NULL,
  OPEN_ARRAY,
  skipSpace,
  SPACE,
  standsAt,
} from '../json/syntax.js';
import { MAX_PATHS, moreThan } from '../limits.js';
import type { ScanningBuilder } from './coordinate-offsets.js';
import { ScannedCoordinates } from './members.js';

const IRREGULAR = -1;

/**
 * The fast path: reads evenly nested, non-empty arrays of 2 to 4 finite numbers, or null for Z or M. On anything
 * else it gives up and leaves the scanner where it was, for the plain path to say what is wrong.
 */
export function scanCoordinates(scanner: Scanner, builder: ScanningBuilder): ScannedCoordinates | undefined {
  const { bytes } = scanner;
  let depth = 0;
  for (let at = scanner.at; bytes[at] === OPEN_ARRAY && depth <= 4; at = skipSpace(bytes, at + 1)) depth++;
  if (depth < 1 || depth > 4) return undefined;

  builder.clear();
  builder.offsets.xy = builder.firstNull = undefined;
  const end =
    depth === 1 ? scanPositions(bytes, scanner.at, builder, true) : scanArray(bytes, scanner.at, depth, builder);
  if (end === IRREGULAR) return undefined;
  scanner.at = end;
  const coordinates = builder.finish();
  builder.offsets.xy = coordinates.xy;
  return new ScannedCoordinates(depth, coordinates, builder.firstNull);
}

function scanArray(bytes: Uint8Array, at: number, depth: number, builder: ScanningBuilder): number {
  if (bytes[at] !== OPEN_ARRAY) return IRREGULAR;
  if (depth === 2) {
    if (builder.pathCount === MAX_PATHS)
      throw new LimitError(at, `One geometry has ${moreThan(MAX_PATHS, 'lines or rings')}`);
    builder.offsets.paths[builder.pathCount] = at;
    return scanPositions(bytes, at + 1, builder, false);
  }
  do {
    at = scanArray(bytes, skipSpace(bytes, at + 1), depth - 1, builder);
    if (at === IRREGULAR) return IRREGULAR;
    if (depth === 4) builder.endPart();
    at = skipSpace(bytes, at);
  } while (bytes[at] === COMMA);
  return bytes[at] === CLOSE_ARRAY ? at + 1 : IRREGULAR;
}

/** Reads the positions of one path and its closing bracket, or a `lone` position. */
function scanPositions(bytes: Uint8Array, at: number, builder: ScanningBuilder, lone: boolean): number {
  let xy: Float64Array = builder.xy;
  let { positions } = builder.offsets;
  let index = 2 * builder.count;
  for (;;) {
    if (index === xy.length) xy = builder.reserve(index / 2 + 1);
    if (bytes[at] !== OPEN_ARRAY && bytes[(at = skipSpace(bytes, at))] !== OPEN_ARRAY) return IRREGULAR;
    if (index >> 1 === positions.length)
      positions = builder.offsets.positions = withRoom(positions, positions.length + 1);
    positions[index >> 1] = at;
    let ordinates = 0;
    do {
      if (bytes[++at] <= SPACE) at = skipSpace(bytes, at);
      if (!isDigit(bytes[at]) && bytes[at] !== MINUS) {
        if (ordinates < 2 || ordinates > 3 || !standsAt(bytes, at, NULL)) return IRREGULAR;
        builder.firstNull ??= [index / 2 - 1, ordinates];
        at += NULL.length;
      } else if (ordinates < 2) {
        at = parseNumber(bytes, at, xy, index);
        if (!Number.isFinite(xy[index++])) return IRREGULAR;
      } else {
        at = parseNumber(bytes, at, builder.ordinate, 0);
        if (ordinates > 3 || !Number.isFinite(builder.ordinate[0])) return IRREGULAR;
        if (ordinates === 2) builder.setZ(index / 2 - 1, builder.ordinate[0]);
        else builder.setM(index / 2 - 1, builder.ordinate[0]);
      }
      ordinates++;
      if (bytes[at] <= SPACE) at = skipSpace(bytes, at);
    } while (bytes[at] === COMMA);
    if (ordinates < 2 || bytes[at] !== CLOSE_ARRAY) return IRREGULAR;
    if (lone) break;
    if (bytes[++at] !== COMMA && bytes[(at = skipSpace(bytes, at))] !== COMMA) break;
    at++;
  }
  if (bytes[at] !== CLOSE_ARRAY) return IRREGULAR;
  builder.count = index / 2;
  builder.endPath();
  return at + 1;
}
