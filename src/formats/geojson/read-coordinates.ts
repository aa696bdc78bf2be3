import type { SimpleType } from '../../geometry/flat-geometry.js';
import { rangeHolding } from '../../util/collections.js';
import { describeValue } from '../../util/wording.js';
import type { Coordinates, GeometryBuilder } from '../geometry-builder.js';
import { MAX_VALUE_BYTES, megabytes } from '../limits.js';
import { DEPTHS, ScannedCoordinates, TOO_IRREGULAR } from './members.js';
import type { NullOrdinate } from './members.js';

/** More than a rule lists, but few enough to hold. */
const MAX_PROBLEMS = 128;

export const PAST_IRREGULAR_LIMIT = `Coordinates of over ${megabytes(MAX_VALUE_BYTES)} must be evenly nested arrays of 2 to 4 finite numbers, none empty`;

const SHAPES = [
  '',
  'one position',
  'an array of positions',
  'an array of arrays of positions',
  'an array of polygons, each an array of rings',
];

/** Takes what is wrong with the coordinates of a feature, by pointers from it. */
export interface Complaints {
  complain(message: string, pointer: string): void;
  nullOrdinate(pointer: string): void;
}

/** The same, by indexes into one `coordinates` value. */
interface Faults {
  complain(message: string, indexes: readonly number[]): void;
  nullOrdinate(indexes: readonly number[], axis: number): void;
}

/** Flattens a `coordinates` value, or complains that it cannot. */
export function readCoordinates(
  type: SimpleType,
  value: unknown,
  geometryPointer: string,
  builder: GeometryBuilder,
  complaints: Complaints,
): Coordinates | undefined {
  const wanted = DEPTHS[type];
  if (value instanceof ScannedCoordinates && value.depth === wanted) {
    if (value.firstNull) complaints.nullOrdinate(pointerTo(geometryPointer, indexesOf(value.firstNull, value)));
    return value.coordinates;
  }

  let count = 0;
  let hasNull = false;
  const complain = (message: string, indexes: readonly number[] = []): void => {
    if (++count <= MAX_PROBLEMS) complaints.complain(message, pointerTo(geometryPointer, indexes));
  };
  const nullOrdinate = (indexes: readonly number[], axis: number): void => {
    if (!hasNull) complaints.nullOrdinate(pointerTo(geometryPointer, [...indexes, axis]));
    hasNull = true;
  };
  const depth = value instanceof ScannedCoordinates ? value.depth : firstDepth(value);
  if (value === TOO_IRREGULAR) {
    complain(PAST_IRREGULAR_LIMIT);
  } else if (depth !== undefined && depth !== wanted) {
    complain(`The coordinates of a ${type} must be ${SHAPES[wanted]}, ${wanted} deep, but these are ${depth} deep`);
  } else if (!Array.isArray(value)) complain(`"coordinates" must be an array, not ${describeValue(value)}`);
  else {
    builder.clear();
    if (value.length > 0) flatten(value, wanted, [], builder, { complain, nullOrdinate });
    if (value.length > 0 && wanted === 1) builder.endPath();
  }
  return count === 0 ? builder.finish() : undefined;
}

const pointerTo = (geometryPointer: string, indexes: readonly number[]): string =>
  [`${geometryPointer}/coordinates`, ...indexes].join('/');

function indexesOf([vertex, axis]: NullOrdinate, { depth, coordinates }: ScannedCoordinates): number[] {
  const { pathStarts, partStarts } = coordinates;
  const path = rangeHolding(pathStarts, vertex);
  const part = rangeHolding(partStarts, path);
  return [part, path - partStarts[part], vertex - pathStarts[path], axis].slice(-depth);
}

/** How many arrays are around the first value, if that is a number. */
function firstDepth(value: unknown): number | undefined {
  let depth = 0;
  for (; Array.isArray(value) && depth < 1000; value = value[0] as unknown) depth++;
  return typeof value === 'number' && depth > 0 ? depth : undefined;
}

function flatten(value: unknown, depth: number, indexes: number[], builder: GeometryBuilder, faults: Faults): void {
  if (!Array.isArray(value)) {
    return faults.complain(
      `Expected ${depth === 1 ? 'a position such as [x, y]' : SHAPES[depth]}, not ${describeValue(value)}`,
      indexes,
    );
  }
  const items: unknown[] = value;
  if (depth === 1) return flattenPosition(items, indexes, builder, faults);
  if (depth > 2 && firstDepth(items) === depth - 1)
    return faults.complain(`Expected ${SHAPES[depth]}: a pair of brackets is missing`, indexes);
  for (let i = 0; i < items.length; i++) {
    indexes.push(i);
    flatten(items[i], depth - 1, indexes, builder, faults);
    indexes.pop();
    if (depth === 4) builder.endPart();
  }
  if (depth === 2) builder.endPath();
}

function flattenPosition(items: unknown[], indexes: number[], builder: GeometryBuilder, faults: Faults): void {
  for (let i = 0; i < items.length; i++) {
    if (i >= 2 && items[i] === null) faults.nullOrdinate(indexes, i);
    else if (!Number.isFinite(items[i])) {
      return faults.complain(`An ordinate must be a finite number, not ${describeValue(items[i])}`, [...indexes, i]);
    }
  }
  if (items.length < 2)
    return faults.complain(`A position needs at least 2 numbers, but this one has ${items.length}`, indexes);
  const position = items as number[];
  builder.add(position[0], position[1]);
  if (typeof items[2] === 'number') builder.setZ(builder.count - 1, position[2]);
  if (typeof items[3] === 'number') builder.setM(builder.count - 1, position[3]);
  if (position.length > 4) builder.setExtra(builder.count - 1, position.slice(4));
}
