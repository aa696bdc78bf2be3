import type { LineString, Polygon } from 'geojson';
import type { GeometryNode, LineNode, PolygonNode, RingNode } from '../engine/rule.js';
import { pointAt, polygonAt } from '../geometry/flat-geometry.js';
import { equalAt } from '../geometry/predicates.js';
import { toGeoJson } from '../geometry/to-geojson.js';
import { checkValidity } from '../geometry/validity/validity.js';
import { outlineOf } from './measures.js';
import type { Site } from './results.js';
import { rulerFor } from './units.js';
import { isValid } from './validity.js';

export interface SmallPolygon {
  readonly node: PolygonNode;
  readonly area: number;
  readonly geometry: Polygon;
}

/** The polygons under an area. One whose own rings are open or cross has no area to go by, and nor has a face. */
export function* smallPolygons(geometry: GeometryNode, { area }: { readonly area: number }): Iterable<SmallPolygon> {
  if (geometry.holds !== 'Polygon' || geometry.isSurface) return;
  for (let part = 0; part + 1 < geometry.partStarts.length; part++) {
    const outline = outlineOf(geometry, part);
    if (!outline || !(outline.area < area) || !isMeasurable(geometry.polygons[part])) continue;
    const shape = toGeoJson(polygonAt(geometry, part)) as Polygon;
    yield { node: geometry.polygons[part], area: outline.area, geometry: shape };
  }
}

function isMeasurable({ geometry, index, rings }: PolygonNode): boolean {
  if (isValid(geometry)) return true;
  if (rings.some(({ xy, length }) => length > 0 && !equalAt(xy, 0, length - 1))) return false;
  const { faults } = checkValidity(polygonAt(geometry, index), 1, geometry.feature.workspace);
  return faults.every(({ kind }) => kind === 'holeFormingTouch');
}

export interface ShortSegment extends Site {
  readonly length: number;
  readonly geometry: LineString;
}

/** The segments under a length, but for those that have none on the map. The faces of a surface have no such segments. */
export function* shortSegments(
  node: LineNode | RingNode,
  options: { readonly length: number },
): Iterable<ShortSegment> {
  if (node.geometry.isSurface) return;
  const { xy } = node;
  const ruler = rulerFor(node.geometry.units);
  for (let vertex = 0; vertex + 1 < node.length; vertex++) {
    const length = ruler.distance(xy[2 * vertex], xy[2 * vertex + 1], xy[2 * vertex + 2], xy[2 * vertex + 3]);
    if (!(length < options.length) || equalAt(xy, vertex, vertex + 1)) continue;
    const coordinates = [pointAt(xy, vertex), pointAt(xy, vertex + 1)];
    yield { node, vertex, length, geometry: { type: 'LineString', coordinates } };
  }
}
