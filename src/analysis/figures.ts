// Features as figures, for the analyses between layers.
import type { Geometry, Position } from 'geojson';
import type { FeatureNode, GeometryNode } from '../engine/rule.js';
import type { Units } from '../formats/source.js';
import { Outline } from '../geometry/areas/outline.js';
import { isDegenerate, pointAt } from '../geometry/flat-geometry.js';
import type { XY } from '../geometry/flat-geometry.js';
import { Figure } from '../geometry/relate/figure.js';
import type { Pieces } from '../geometry/relate/pieces.js';
import { isConvexAround } from '../geometry/relate/placement.js';
import { isValidArea, judgedArea } from './judged-area.js';
import { linesGeometry, pointGeometry, regionsGeometry } from './results.js';
import type { Site } from './results.js';
import { rulerFor } from './units.js';

export type Part = 'whole' | 'boundary' | 'ends';

/** A feature's area, lines and points, as far as it has them; or why its area cannot be told. */
export const figuresOf = (feature: FeatureNode): readonly Figure[] | string => feature.analyse(toFigures);

export function partOf(figures: readonly Figure[], part: Part): readonly Figure[] {
  return part === 'whole' ? figures : figures.map((figure) => figure[part]).filter(({ paths }) => paths.length > 0);
}

/** A prefilter that needs no figures: true only if `other` covers the feature. */
export function isPlainlyCovered(feature: FeatureNode, other: FeatureNode): boolean {
  if (feature.geometries.length !== 1 || other.geometries.length !== 1) return false;
  const geometry = feature.geometries[0];
  const cover = other.geometries[0];
  if (cover.holds !== 'Polygon' || cover.isSurface || cover.pathStarts.length !== 2) return false;
  return isConvexAround(cover.xy, geometry.xy) && (geometry.holds !== 'Polygon' || isValidArea(geometry));
}

function toFigures(feature: FeatureNode): Figure[] | string {
  const lines: Float64Array[] = [];
  const points: XY[] = [];
  let hasArea = false;
  for (const geometry of feature.geometries) {
    const { holds, xy, pathStarts } = geometry;
    if (holds === 'Polygon') {
      if (geometry.isSurface) return 'it is a surface in space';
      hasArea ||= xy.length > 0;
    } else if (holds === 'Point') for (let i = 0; 2 * i < xy.length; i++) points.push(pointAt(xy, i));
    else {
      for (let path = 1; path < pathStarts.length; path++) {
        const [from, to] = [pathStarts[path - 1], pathStarts[path]];
        // A line without length still has a place.
        if (!isDegenerate(xy, from, to, false)) lines.push(xy.subarray(2 * from, 2 * to));
        else if (from < to) points.push(pointAt(xy, from));
      }
    }
  }
  const area = hasArea ? judgedArea(feature) : undefined;
  if (typeof area === 'string') return area;
  if (area?.rounded.rings.length === 0) return 'it is invalid, and has no area';
  const figures = area ? [Figure.ofArea(area.rounded, area.exact)] : [];
  if (lines.length > 0) figures.push(Figure.ofLines(lines));
  if (points.length > 0) figures.push(Figure.ofPoints(points));
  return figures;
}

/** The shape of a fault between layers. Of polygons, lines and points, it has only the first kind that occurs. */
export interface FaultShape {
  readonly geometry: Geometry;
  /** A position on its largest piece. */
  readonly place: Position;
  readonly dimension: 0 | 1 | 2;
  /** Its area, its length, or the number of its points. */
  readonly size: number;
  readonly units: Units;
}

/** The pieces must not be empty. */
export function shapeOf({ points, lines, polygons }: Pieces, units: Units): FaultShape {
  const ruler = rulerFor(units);
  if (polygons.length > 0) {
    const { sorted, size } = bySize(polygons, (rings) => Outline.of(rings, ruler).area);
    const geometry = regionsGeometry(sorted.map((rings) => ({ rings })));
    return { geometry, place: [...sorted[0][0][0]], dimension: 2, size, units };
  }
  if (lines.length > 0) {
    const { sorted, size } = bySize(lines, (line) => ruler.length(line));
    return { geometry: linesGeometry(sorted), place: [...sorted[0][0]], dimension: 1, size, units };
  }
  const geometry: Geometry =
    points.length === 1
      ? pointGeometry(points[0])
      : { type: 'MultiPoint', coordinates: points.map((point) => [...point]) };
  return { geometry, place: [...points[0]], dimension: 0, size: points.length, units };
}

function bySize<T>(items: readonly T[], sizeOf: (item: T) => number): { sorted: T[]; size: number } {
  const sized = items.map((item) => ({ item, size: sizeOf(item) })).sort((a, b) => b.size - a.size);
  return { sorted: sized.map(({ item }) => item), size: sized.reduce((sum, { size }) => sum + size, 0) };
}

/** The feature's vertex that is nearest to a place, for a report to point at. */
export function siteNear({ geometries }: FeatureNode, [x, y]: Position): Site<GeometryNode> {
  let nearest: Site<GeometryNode> | undefined;
  let least = Infinity;
  for (const node of geometries) {
    for (let vertex = 0; 2 * vertex < node.xy.length; vertex++) {
      const distance = Math.abs(node.xy[2 * vertex] - x) + Math.abs(node.xy[2 * vertex + 1] - y);
      if (!nearest || distance < least) [nearest, least] = [{ node, vertex }, distance];
    }
  }
  return nearest!;
}
