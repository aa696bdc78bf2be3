// A fix is data: a target, its new geometry, and whether that can alter the shape. Each format turns it into edits.
import type { Position } from 'geojson';
import type { Box } from '../geometry/box.js';
import { startsOf } from '../geometry/flat-geometry.js';
import type { FlatGeometry, SimpleType } from '../geometry/flat-geometry.js';
import type { FeatureRef, SourceGeometry } from './source.js';

/** A vertex that was there, by its number, so that it keeps its spelling; or a new one, with `NaN` for a missing Z. */
export type NewVertex = number | Position;

interface Target {
  readonly ref: FeatureRef;
  /** From the feature to the path's array of positions, or to the geometry. */
  readonly pointer: string;
}

/** A line or ring with its own vertices, which are numbered from its start, in another order. */
export interface PathFix extends Target {
  readonly altersShape: false;
  /** Its number in its geometry. */
  readonly path: number;
  readonly vertices: readonly number[];
}

/** A whole geometry, as parts of paths of vertices. */
export interface GeometryFix extends Target {
  readonly altersShape: true;
  readonly type: SimpleType;
  readonly parts: readonly (readonly (readonly NewVertex[])[])[];
  /** What it does to the box of the geometry, and to that of the whole feature. */
  readonly boxes: Readonly<Record<'geometry' | 'feature', BoxChange>>;
}

export type Fix = PathFix | GeometryFix;
export type BoxChange = readonly [before: Box, after: Box];

/** Text for a span of a file, at offsets in its UTF-8 form. Both the old and the new text are ASCII. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

type NewGeometry = Pick<GeometryFix, 'type' | 'parts'>;

/** What the fixes of some paths come to for their whole geometry. */
export function withPathFixes(
  { type, pathStarts, partStarts }: FlatGeometry,
  fixes: readonly Pick<PathFix, 'path' | 'vertices'>[],
): NewGeometry {
  const fixed = new Map(fixes.map(({ path, vertices }) => [path, vertices]));
  const paths = pathStarts.slice(1).map((end, path) => {
    const start = pathStarts[path];
    return fixed.get(path)?.map((vertex) => start + vertex) ?? Array.from({ length: end - start }, (_, i) => start + i);
  });
  return { type, parts: partStarts.slice(1).map((end, part) => paths.slice(partStarts[part], end)) };
}

/** A geometry as it is once it has been given new parts. */
export function fixedGeometry(old: SourceGeometry, { type, parts }: NewGeometry): SourceGeometry {
  // Many times as fast as `flat`.
  const vertices: NewVertex[] = [];
  const paths = parts.length === 1 ? parts[0] : parts.flat();
  for (const path of paths) for (const vertex of path) vertices.push(vertex);
  const [pathStarts, partStarts] = [startsOf(paths), startsOf(parts)];
  const xy = new Float64Array(2 * vertices.length);
  vertices.forEach((vertex, i) => {
    xy[2 * i] = typeof vertex === 'number' ? old.xy[2 * vertex] : vertex[0];
    xy[2 * i + 1] = typeof vertex === 'number' ? old.xy[2 * vertex + 1] : vertex[1];
  });
  const carried = (values: Float64Array | undefined, axis: number): Float64Array | undefined =>
    values && Float64Array.from(vertices, (vertex) => (typeof vertex === 'number' ? values[vertex] : vertex[axis]));
  return {
    type,
    xy,
    z: carried(old.z, 2),
    m: carried(old.m, 3),
    pathStarts,
    partStarts,
    pointer: old.pointer,
    isSurface: old.isSurface,
    extraOrdinates: old.extraOrdinates && movedTo(vertices, old.extraOrdinates),
  };
}

function movedTo(vertices: readonly NewVertex[], byOldVertex: ReadonlyMap<NewVertex, string>): Map<number, string> {
  return new Map(vertices.flatMap((vertex, i) => (byOldVertex.has(vertex) ? [[i, byOldVertex.get(vertex)!]] : [])));
}
