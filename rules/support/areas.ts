import { multiPolygon, polygon } from '@turf/helpers';
import type { Geometry } from 'geojson';
import type { FeatureNode, GeometryNode, LayerNode } from '../../src/engine/rule.js';
import { Area } from '../../src/geometry/areas/area.js';
import { Coverage } from '../../src/geometry/areas/coverage.js';
import { hasThreeCorners } from '../../src/geometry/flat-geometry.js';
import type { XY } from '../../src/geometry/flat-geometry.js';
import { equalAt } from '../../src/geometry/predicates.js';
import { geometriesOf } from './geometries.js';
import { validityOf } from './validity.js';

export const isArea = ({ holds, isSurface }: GeometryNode): boolean => holds === 'Polygon' && !isSurface;

const areaGeometries = (feature: FeatureNode): GeometryNode[] => feature.geometries.filter(isArea);

/** Whether it is clear what a geometry covers. An Esri-style hole leaves no doubt. */
export const isSound = (geometry: GeometryNode): boolean => geometry.analyse(checkSoundness);

function checkSoundness(geometry: GeometryNode): boolean {
  const { xy, pathStarts } = geometry;
  for (let ring = 1; ring < pathStarts.length; ring++) {
    const from = pathStarts[ring - 1];
    const to = pathStarts[ring];
    if (from < to && !(equalAt(xy, from, to - 1) && hasThreeCorners(xy, from, to))) return false;
  }
  return validityOf(geometry).faults.every(({ kind }) => kind === 'holeFormingTouch');
}

const isUnsoundArea = (geometry: GeometryNode): boolean => isArea(geometry) && !isSound(geometry);

const analyse = (feature: FeatureNode): Area => new Area(areaGeometries(feature));

export const areaOf = (feature: FeatureNode): Area => feature.analyse(analyse);

interface LayerCoverage {
  readonly valid: FeatureNode[];
  /** Other rules report these. */
  readonly invalid: FeatureNode[];
  /** How the valid ones cover the layer. */
  readonly coverage: Coverage;
}

function survey({ features }: LayerNode): LayerCoverage {
  const valid: FeatureNode[] = [];
  const invalid: FeatureNode[] = [];
  features.forEach((feature) => (feature.geometries.some(isUnsoundArea) ? invalid : valid).push(feature));
  const { geometries, owners } = geometriesOf(valid, isArea);
  return { valid, invalid, coverage: new Coverage(geometries, owners) };
}

export const coverageOf = (layer: LayerNode): LayerCoverage => layer.analyse(survey);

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
