import type { Polygon } from 'geojson';
import type { GeometryNode, PolygonNode } from '../engine/rule.js';
import { polygonAt } from '../geometry/flat-geometry.js';
import { toGeoJson } from '../geometry/to-geojson.js';
import { isValidArea } from './judged-area.js';
import { outlineOf } from './measures.js';

export interface Sliver {
  readonly node: PolygonNode;
  readonly area: number;
  /** It is nowhere wider than this. */
  readonly width: number;
  readonly geometry: Polygon;
}

export interface SliverOptions {
  /** The most that area ÷ width² may be. */
  readonly maxElongation: number;
  /** Larger polygons are no slivers. */
  readonly maxArea?: number;
}

/** The polygons of a valid geometry that are very thin for their area. */
export function slivers(
  geometry: GeometryNode,
  { maxElongation, maxArea = Infinity }: SliverOptions,
): Iterable<Sliver> {
  const found: Sliver[] = [];
  if (!isValidArea(geometry)) return found;
  for (let part = 0; part + 1 < geometry.partStarts.length; part++) {
    const outline = outlineOf(geometry, part);
    if (!outline || outline.area > maxArea) continue;
    const { area } = outline;
    const width = Math.sqrt(area / maxElongation);
    if (outline.isWiderThan(width)) continue;
    found.push({
      node: geometry.polygons[part],
      area,
      width,
      geometry: toGeoJson(polygonAt(geometry, part)) as Polygon,
    });
  }
  return found;
}
