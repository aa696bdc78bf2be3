import { multiPolygon, polygon } from '@turf/helpers';
import type { Geometry } from 'geojson';
import type { FeatureNode, GeometryNode, LayerNode } from '../../src/engine/rule.js';
import { Area } from '../../src/geometry/areas/area.js';
import { Coverage } from '../../src/geometry/areas/coverage.js';
import { hasThreeCorners } from '../../src/geometry/flat-geometry.js';
import type { XY } from '../../src/geometry/flat-geometry.js';
import { equalAt } from '../../src/geometry/predicates.js';
import { validityOf } from './validity.js';

export const areaGeometries = (feature: FeatureNode): GeometryNode[] =>
  feature.geometries.filter(({ holds, isSurface }) => holds === 'Polygon' && !isSurface);

/** Whether it is clear what a geometry covers. An Esri-style hole leaves no doubt. */
export function isSound(geometry: GeometryNode): boolean {
  const { xy, pathStarts } = geometry;
  for (let ring = 1; ring < pathStarts.length; ring++) {
    const [from, to] = [pathStarts[ring - 1], pathStarts[ring]];
    if (from < to && !(equalAt(xy, from, to - 1) && hasThreeCorners(xy, from, to))) return false;
  }
  return validityOf(geometry).faults.every(({ kind }) => kind === 'holeFormingTouch');
}

function analyse(feature: FeatureNode): Area | undefined {
  const geometries = areaGeometries(feature);
  return geometries.every(isSound) ? new Area(geometries) : undefined;
}

/** What a feature covers; undefined if it is invalid, which other rules report. */
export const areaOf = (feature: FeatureNode): Area | undefined => feature.analyse(analyse);

function survey({ features }: LayerNode): { valid: FeatureNode[]; coverage: Coverage } {
  const valid = features.filter(areaOf);
  return { valid, coverage: new Coverage(valid.map((feature) => areaOf(feature)!)) };
}

/** A layer's valid features, and how they cover it. */
export const coverageOf = (layer: LayerNode): ReturnType<typeof survey> => layer.analyse(survey);

export const regionsGeometry = (regions: readonly { rings: XY[][] }[]): Geometry =>
  (regions.length === 1 ? polygon(regions[0].rings) : multiPolygon(regions.map(({ rings }) => rings))).geometry;

/** The feature's polygon vertex that is nearest to a place, for a report to point at. */
export function nearestVertex(feature: FeatureNode, [x, y]: XY): { node: GeometryNode; vertex: number } | undefined {
  let nearest;
  let least = Infinity;
  for (const node of areaGeometries(feature)) {
    for (let vertex = 0; 2 * vertex < node.xy.length; vertex++) {
      const distance = Math.abs(node.xy[2 * vertex] - x) + Math.abs(node.xy[2 * vertex + 1] - y);
      if (distance < least) [nearest, least] = [{ node, vertex }, distance];
    }
  }
  return nearest;
}
