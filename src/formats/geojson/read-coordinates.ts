import type { SimpleType } from '../../geometry/flat-geometry.js';
import { describeValue } from '../../util/wording.js';
import type { Coordinates, GeometryBuilder } from '../geometry-builder.js';
import { MAX_IRREGULAR_BYTES, megabytes } from '../limits.js';
import type { Problem } from '../source.js';
import { DEPTHS, ScannedCoordinates, TOO_IRREGULAR } from './members.js';

/** More than a rule lists, but few enough to hold. */
const MAX_PROBLEMS = 128;

const SHAPES = [
  '',
  'one position',
  'an array of positions',
  'an array of arrays of positions',
  'an array of polygons, each an array of rings',
];

/** Flattens a `coordinates` value, or adds to `problems` why it cannot. */
export function readCoordinates(
  type: SimpleType,
  value: unknown,
  geometryPointer: string,
  builder: GeometryBuilder,
  problems: Problem[],
): Coordinates | undefined {
  const wanted = DEPTHS[type];
  if (value instanceof ScannedCoordinates && value.depth === wanted) return value.coordinates;

  const known = problems.length;
  const complain = (message: string, indexes: readonly number[] = []): void => {
    if (problems.length - known === MAX_PROBLEMS) return;
    problems.push({ message, pointer: [`${geometryPointer}/coordinates`, ...indexes].join('/'), losesData: true });
  };
  const depth = value instanceof ScannedCoordinates ? value.depth : firstDepth(value);
  if (value === TOO_IRREGULAR) {
    complain(
      `Coordinates of over ${megabytes(MAX_IRREGULAR_BYTES)} must be evenly nested arrays of 2 to 4 finite numbers, none empty`,
    );
  } else if (depth !== undefined && depth !== wanted) {
    complain(`The coordinates of a ${type} must be ${SHAPES[wanted]}, ${wanted} deep, but these are ${depth} deep`);
  } else if (!Array.isArray(value)) complain(`"coordinates" must be an array, not ${describeValue(value)}`);
  else {
    builder.clear();
    if (value.length > 0) flatten(value, wanted, [], builder, complain);
    if (value.length > 0 && wanted === 1) builder.endPath();
  }
  return problems.length === known ? builder.finish() : undefined;
}

/** How many arrays are around the first value, if that is a number. */
function firstDepth(value: unknown): number | undefined {
  let depth = 0;
  for (; Array.isArray(value) && depth < 1000; value = value[0] as unknown) depth++;
  return typeof value === 'number' && depth > 0 ? depth : undefined;
}

type Complain = (message: string, indexes: readonly number[]) => void;

function flatten(value: unknown, depth: number, indexes: number[], builder: GeometryBuilder, complain: Complain): void {
  if (!Array.isArray(value)) {
    return complain(
      `Expected ${depth === 1 ? 'a position such as [x, y]' : SHAPES[depth]}, not ${describeValue(value)}`,
      indexes,
    );
  }
  const items: unknown[] = value;
  if (depth === 1) return flattenPosition(items, indexes, builder, complain);
  if (depth > 2 && firstDepth(items) === depth - 1)
    return complain(`Expected ${SHAPES[depth]}: a pair of brackets is missing`, indexes);
  for (let i = 0; i < items.length; i++) {
    indexes.push(i);
    flatten(items[i], depth - 1, indexes, builder, complain);
    indexes.pop();
    if (depth === 4) builder.endPart();
  }
  if (depth === 2) builder.endPath();
}

function flattenPosition(items: unknown[], indexes: number[], builder: GeometryBuilder, complain: Complain): void {
  for (let i = 0; i < items.length; i++) {
    if (!Number.isFinite(items[i])) {
      return complain(`An ordinate must be a finite number, not ${describeValue(items[i])}`, [...indexes, i]);
    }
  }
  if (items.length < 2)
    return complain(`A position needs at least 2 numbers, but this one has ${items.length}`, indexes);
  const position = items as number[];
  builder.add(position[0], position[1]);
  if (position.length > 2) builder.setZ(builder.count - 1, position[2]);
  if (position.length > 3) builder.setM(builder.count - 1, position[3]);
  if (position.length > 4) builder.setExtra(builder.count - 1, position.slice(4));
}
