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
  /** That geometry's coordinates. */
  xy: Float64Array | undefined = undefined;
}

/** A builder with the scratch space that scanning text needs. */
export class ScanningBuilder extends GeometryBuilder {
  readonly offsets = new CoordinateOffsets();
  readonly ordinate = new Float64Array(1);
  firstNull: NullOrdinate | undefined = undefined;
}

const COORDINATES = '/geometry/coordinates';

/**
 * A fast path for the feature just read: finds a path or a position by the offsets, so that the second pass need not
 * walk through the coordinates to it.
 */
function locateByOffsets(
  { ref, geometries: [{ type, pathStarts, partStarts }] }: SourceFeature,
  { positions, paths }: CoordinateOffsets,
  { bytes, base }: Scanner,
  pointer: string,
): Omit<CachedLocation, 'name'> | undefined {
  if (pointer === '') return ref;
  if (type === 'Point' || !pointer.startsWith(COORDINATES)) return undefined;
  const indexes: number[] = [];
  for (let at = COORDINATES.length; at < pointer.length; at++) {
    if (pointer[at] === '/') indexes.push(0);
    else indexes.push(10 * indexes.pop()! + Number(pointer[at]));
  }
  const pathDepth = DEPTHS[type] - 2;
  const isPath = indexes.length === pathDepth;
  if (!isPath && indexes.length !== pathDepth + 1) return undefined;
  const closing = (from: number): number => bytes.indexOf(CLOSE_ARRAY, from) + 1;
  const path = pathDepth === 2 ? partStarts[indexes[0]] + indexes[1] : pathDepth === 1 ? indexes[0] : 0;
  const start = isPath ? paths[path] : positions[pathStarts[path] + indexes[pathDepth]];
  const end = isPath ? closing(closing(positions[pathStarts[path + 1] - 1])) : closing(start);
  return { start: base + start, end: base + end };
}

/** Gives the `locateNow` of each feature in turn, without making a function for each. */
export class OffsetLocator {
  private feature!: SourceFeature;
  private named: Pick<CachedLocation, 'name'> | undefined = undefined;

  constructor(
    private readonly offsets: CoordinateOffsets,
    private readonly scanner: Scanner,
  ) {}

  attach(feature: SourceFeature): void {
    if (!this.offsets.xy || this.offsets.xy !== feature.geometries[0]?.xy) return;
    this.feature = feature;
    this.named = undefined;
    feature.locateNow = this.locate;
  }

  private readonly locate = (pointer: string): CachedLocation | undefined => {
    const { feature } = this;
    const found = locateByOffsets(feature, this.offsets, this.scanner, pointer);
    if (!found) return undefined;
    this.named ??= { name: needsName(feature.ref) ? nameAmong(readProperties(feature.properties)) : undefined };
    return { start: found.start, end: found.end, name: this.named.name };
  };
}
