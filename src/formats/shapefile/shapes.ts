// The content of one .shp record, as laid out in Esri's Shapefile Technical Description.
import type { SimpleType } from '../../geometry/flat-geometry.js';
import { groupRings } from '../../geometry/validity/group-rings.js';
import type { Workspace } from '../../geometry/workspace.js';
import type { GeometryBuilder } from '../geometry-builder.js';
import { MAX_PATHS, moreThan } from '../limits.js';
import { ReadError } from '../source.js';
import type { Problem, SourceGeometry } from '../source.js';
import { patchFaces } from './multipatch.js';
import type { Ring } from './multipatch.js';

export const NULL_SHAPE = 0;
export const MULTIPATCH = 31;
const FAMILIES: Record<number, string> = { 1: 'Point', 3: 'PolyLine', 5: 'Polygon', 8: 'MultiPoint' };
/** A measure below this is "no data". */
const NO_MEASURE = -1e38;
const MAX_PADDING = 40;

export function shapeTypeName(type: number): string | undefined {
  if (type === NULL_SHAPE || type === MULTIPATCH) return type === MULTIPATCH ? 'MultiPatch' : 'Null';
  const family = type > 0 && type < 30 ? FAMILIES[type % 10] : undefined;
  return family && family + ['', 'Z', 'M'][Math.floor(type / 10)];
}

export const boundsAt = (view: DataView, at: number): number[] =>
  [0, 8, 16, 24].map((i) => view.getFloat64(at + i, true));

/** Where a record keeps each of its arrays; -1 for one that it does not have. */
interface Layout {
  readonly partCount: number;
  readonly pointCount: number;
  readonly xy: number;
  readonly z: number;
  readonly m: number;
}

export function layoutOf(view: DataView, at: number, length: number, type: number): Layout {
  const isPoint = type % 10 === 1 && type !== MULTIPATCH;
  const hasParts = !isPoint && type % 10 !== 8;
  const head = isPoint ? 4 : hasParts ? 44 : 40;
  if (length < head) throw new ReadError(`it is ${length} bytes long, too short for a ${shapeTypeName(type)}`);
  const partCount = hasParts ? view.getUint32(at + 36, true) : 0;
  const pointCount = isPoint ? 1 : view.getUint32(at + head - 4, true);
  const range = isPoint ? 0 : 16;
  const hasZ = type === MULTIPATCH || (type > 10 && type < 20);
  const xy = head + partCount * (type === MULTIPATCH ? 8 : 4);
  const xyEnd = xy + 16 * pointCount;
  const end = hasZ && pointCount > 0 ? xyEnd + range + 8 * pointCount : xyEnd;
  if (end > length)
    throw new ReadError(
      `it claims ${pointCount} points and ${partCount} parts, which do not fit in its ${length} bytes`,
    );
  // Measures are optional, even in the M types.
  const hasM = type > 10 && end + range + 8 * pointCount <= length;
  checkSurplus(length, hasM ? end + range + 8 * pointCount : end);
  return { partCount, pointCount, xy: at + xy, z: hasZ ? at + xyEnd + range : -1, m: hasM ? at + end + range : -1 };
}

/** A little padding is harmless. More is data that damage has put out of reach. */
export function checkSurplus(length: number, used: number): void {
  if (length - used > MAX_PADDING) throw new ReadError(`its shape takes only ${used} of its ${length} bytes`);
}

/** Whether a shape of a known type fills a record. */
export function isWholeShape(view: DataView, at: number, length: number): boolean {
  const type = view.getInt32(at, true);
  try {
    if (type === NULL_SHAPE) checkSurplus(length, 4);
    else layoutOf(view, at, length, type);
    return true;
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    return false;
  }
}

/**
 * Reads a shape of a known type other than Null. Throws a `ReadError` if its counts do not add up, and adds to
 * `problems` if its numbers are at fault.
 */
export function readShape(
  view: DataView,
  at: number,
  length: number,
  builder: GeometryBuilder,
  workspace: Workspace,
  problems: Problem[],
): SourceGeometry | undefined {
  const type = view.getInt32(at, true);
  const layout = layoutOf(view, at, length, type);
  const { partCount, pointCount } = layout;
  if (partCount > MAX_PATHS) throw tooManyPaths();
  const family = type === MULTIPATCH ? 'MultiPatch' : FAMILIES[type % 10];
  const isPoints = family.endsWith('Point');
  const starts = isPoints ? [0, pointCount] : readStarts(view, at + 44, layout);

  const bad = firstBadOrdinate(view, layout, type !== MULTIPATCH);
  if (bad) problems.push(bad);
  if (bad?.losesData) return undefined;
  const build = (simpleType: SimpleType, parts: Iterable<readonly Ring[]> | undefined): SourceGeometry => {
    builder.clear();
    if (!parts) {
      for (let path = 1; path < starts.length; path++) {
        for (let point = starts[path - 1]; point < starts[path]; point++) addPoint(view, layout, point, builder);
        builder.endPath();
      }
    }
    for (const rings of parts ?? []) {
      for (const ring of rings) {
        if ('corners' in ring) for (const point of ring.corners) addPoint(view, layout, point, builder);
        else for (let point = ring.start; point < ring.end; point++) addPoint(view, layout, point, builder);
        builder.endPath();
      }
      builder.endPart();
      if (builder.pathCount > MAX_PATHS) throw tooManyPaths();
    }
    const { xy, z, m, pathStarts, partStarts } = builder.finish();
    return { type: simpleType, xy, z, m, pathStarts, partStarts, pointer: '', isSurface: type === MULTIPATCH };
  };

  if (isPoints) return build(family as SimpleType, undefined);
  if (family === 'PolyLine') return build(partCount > 1 ? 'MultiLineString' : 'LineString', undefined);
  if (family === 'MultiPatch')
    return build(
      'MultiPolygon',
      patchFaces(starts, (part) => view.getInt32(at + 44 + 4 * (partCount + part), true)),
    );
  const rings = build('Polygon', undefined);
  if (partCount <= 1) return rings;
  const polygons = groupRings(rings, workspace);
  return build(
    polygons.length > 1 ? 'MultiPolygon' : 'Polygon',
    polygons.map((polygon) => polygon.map((ring) => ({ start: starts[ring], end: starts[ring + 1] }))),
  );
}

const tooManyPaths = (): ReadError => new ReadError(`it has ${moreThan(MAX_PATHS, 'lines or rings')}`);

function readStarts(view: DataView, at: number, { partCount, pointCount }: Layout): number[] {
  const starts: number[] = [];
  for (let part = 0; part < partCount; part++) starts.push(view.getUint32(at + 4 * part, true));
  starts.push(pointCount);
  if (
    starts[0] !== 0 ||
    starts.some((start, i) => pointCount > 0 && start >= starts[i + 1]) ||
    (pointCount === 0 && starts.some(Boolean))
  ) {
    throw new ReadError(`its parts do not divide its ${pointCount} points in order`);
  }
  return starts;
}

/** A Z that is NaN is this format's null, and harmless unless the shape is nothing without its heights. */
function firstBadOrdinate(view: DataView, { pointCount, xy, z }: Layout, mayLackZ: boolean): Problem | undefined {
  let firstNull: Problem | undefined;
  for (let i = 0; i < (z < 0 ? 2 : 3) * pointCount; i++) {
    const isZ = i >= 2 * pointCount;
    const value = view.getFloat64(isZ ? z + 8 * (i - 2 * pointCount) : xy + 8 * i, true);
    if (Number.isFinite(value)) continue;
    const message = `An ordinate must be a finite number, but point ${isZ ? i - 2 * pointCount : i >> 1} has ${value}`;
    if (!isZ || !mayLackZ || !Number.isNaN(value)) return { message, losesData: true };
    firstNull ??= { message, code: 'null-ordinate' };
  }
  return firstNull;
}

function addPoint(view: DataView, { xy, z, m }: Layout, point: number, builder: GeometryBuilder): void {
  builder.add(view.getFloat64(xy + 16 * point, true), view.getFloat64(xy + 16 * point + 8, true));
  const height = z < 0 ? NaN : view.getFloat64(z + 8 * point, true);
  if (!Number.isNaN(height)) builder.setZ(builder.count - 1, height);
  const measure = m < 0 ? NaN : view.getFloat64(m + 8 * point, true);
  if (measure >= NO_MEASURE) builder.setM(builder.count - 1, measure);
}
