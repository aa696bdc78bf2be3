import { GeometryBuilder } from '../geometry-builder.js';
import type { Scanner } from '../json/scanner.js';
import { CLOSE_ARRAY } from '../json/syntax.js';
import { nameAmong, needsName } from '../names.js';
import { readProperties } from '../source.js';
import type { CachedLocation, SourceFeature } from '../source.js';
import { DEPTHS } from './members.js';
import type { NullOrdinate } from './members.js';

/** Where in the scanner's bytes each position and path of the geometry last scanned begins. */
export class CoordinateOffsets {
  positions = new Int32Array(128);
  readonly paths: number[] = [];
  /** That geometry's coordinates, if it is large enough for the offsets to be worth using. */
  xy: Float64Array | undefined = undefined;
}

/** A builder with the scratch space that scanning text needs. */
export class ScanningBuilder extends GeometryBuilder {
  readonly offsets = new CoordinateOffsets();
  readonly ordinate = new Float64Array(1);
  firstNull: NullOrdinate | undefined = undefined;
}

/**
 * A fast path for large features: finds a path or a position by the offsets, so that the second pass need not walk
 * through megabytes of coordinates to it.
 */
export function locatorByOffsets(
  { ref, geometries, properties }: SourceFeature,
  { positions, paths }: CoordinateOffsets,
  { bytes, base }: Scanner,
): SourceFeature['locateNow'] {
  const [{ type, pathStarts, partStarts }] = geometries;
  const pathDepth = DEPTHS[type] - 2;
  const closing = (from: number): number => bytes.indexOf(CLOSE_ARRAY, from) + 1;
  let named: Pick<CachedLocation, 'name'> | undefined;
  return (pointer) => {
    const { name } = (named ??= { name: needsName(ref) ? nameAmong(readProperties(properties)) : undefined });
    if (pointer === '') return { name, start: ref.start, end: ref.end };
    const [, geometry, coordinates, ...rest] = pointer.split('/');
    const isPath = rest.length === pathDepth;
    const isPosition = pathDepth >= 0 && rest.length === pathDepth + 1;
    if (geometry !== 'geometry' || coordinates !== 'coordinates' || !(isPath || isPosition)) return undefined;
    const indexes = rest.map(Number);
    const path = pathDepth === 2 ? partStarts[indexes[0]] + indexes[1] : pathDepth === 1 ? indexes[0] : 0;
    const start = isPath ? paths[path] : positions[pathStarts[path] + indexes[pathDepth]];
    const end = isPath ? closing(closing(positions[pathStarts[path + 1] - 1])) : closing(start);
    return { name, start: base + start, end: base + end };
  };
}
