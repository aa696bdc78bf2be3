import type { Geometry, Position } from 'geojson';
import { checkHeap } from '../util/heap.js';
import { boxOf, EMPTY_BOX, joinBoxes } from './box.js';
import type { Box } from './box.js';
import type { FlatGeometry } from './flat-geometry.js';

export function positionAt({ xy, z, m }: FlatGeometry, vertex: number): Position {
  checkHeap();
  const position = [xy[2 * vertex], xy[2 * vertex + 1]];
  if (z && !Number.isNaN(z[vertex])) position.push(z[vertex]);
  if (m && position.length === 3 && !Number.isNaN(m[vertex])) position.push(m[vertex]);
  return position;
}

/** For a repair: a position's Z and M, with `NaN` for the Z of one that has only M. */
export const otherOrdinatesAt = ({ z, m }: FlatGeometry, vertex: number): number[] =>
  m ? [z?.[vertex] ?? NaN, m[vertex]] : z ? [z[vertex]] : [];

export function toGeoJson(geometry: FlatGeometry): Geometry {
  const { type, pathStarts, partStarts } = geometry;
  const paths = pathStarts
    .slice(1)
    .map((end, i) =>
      Array.from({ length: end - pathStarts[i] }, (_, vertex) => positionAt(geometry, pathStarts[i] + vertex)),
    );
  switch (type) {
    case 'Point':
      return { type, coordinates: paths[0]?.[0] ?? [] };
    case 'MultiPoint':
    case 'LineString':
      return { type, coordinates: paths[0] ?? [] };
    case 'MultiLineString':
    case 'Polygon':
      return { type, coordinates: paths };
    case 'MultiPolygon':
      return {
        type,
        coordinates: paths.length === 0 ? [] : partStarts.slice(1).map((end, i) => paths.slice(partStarts[i], end)),
      };
  }
}

export function positionsOf(geometry: Geometry | undefined): Position[] {
  if (!geometry) return [];
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(positionsOf);
  if (geometry.type === 'Point') return [geometry.coordinates];
  if (geometry.type === 'MultiPolygon') return geometry.coordinates.flat(2);
  return geometry.type === 'Polygon' || geometry.type === 'MultiLineString'
    ? geometry.coordinates.flat()
    : geometry.coordinates;
}

export function boxOfGeoJson(geometry: Geometry | undefined): Box {
  if (geometry?.type === 'GeometryCollection')
    return geometry.geometries.map(boxOfGeoJson).reduce(joinBoxes, EMPTY_BOX);
  const xy: number[] = [];
  const collect = (value: readonly unknown[]): void => {
    if (typeof value[0] === 'number') xy.push(value[0], value[1] as number);
    else for (const item of value) collect(item as unknown[]);
  };
  collect(geometry?.coordinates ?? []);
  return boxOf(xy);
}

/** The geometry of a feature. */
export function wholeGeometry(feature: {
  geometries: readonly FlatGeometry[];
  isCollection: boolean;
}): Geometry | null {
  const { geometries, isCollection } = feature;
  if (isCollection) return { type: 'GeometryCollection', geometries: geometries.map(toGeoJson) };
  return geometries.length > 0 ? toGeoJson(geometries[0]) : null;
}
