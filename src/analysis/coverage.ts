// What the analyses of areas share.
import type { FeatureNode, GeometryNode, LayerNode } from '../engine/rule.js';
import { Area } from '../geometry/areas/area.js';
import { Coverage } from '../geometry/areas/coverage.js';
import type { XY } from '../geometry/flat-geometry.js';
import { geometriesOf } from './geometries.js';
import type { Site } from './results.js';
import { isValid } from './validity.js';

/** A hole in Esri's style leaves no doubt about what is covered. */
const ESRI_STYLE = { allowSelfTouch: true };

const isArea = ({ holds, isSurface }: GeometryNode): boolean => holds === 'Polygon' && !isSurface;
const checkArea = (geometry: GeometryNode): boolean => isValid(geometry, ESRI_STYLE);

export const isValidArea = (geometry: GeometryNode): boolean => isArea(geometry) && geometry.analyse(checkArea);
const isInvalidArea = (geometry: GeometryNode): boolean => isArea(geometry) && !isValidArea(geometry);

const indexArea = (feature: FeatureNode): Area => new Area(feature.geometries.filter(isArea));

export const indexedArea = (feature: FeatureNode): Area => feature.analyse(indexArea);

interface LayerCoverage {
  readonly valid: readonly FeatureNode[];
  readonly invalid: readonly FeatureNode[];
  /** How the valid features cover the layer. */
  readonly coverage: Coverage;
}

function analyseCoverage({ features }: LayerNode): LayerCoverage {
  const valid: FeatureNode[] = [];
  const invalid: FeatureNode[] = [];
  features.forEach((feature) => (feature.geometries.some(isInvalidArea) ? invalid : valid).push(feature));
  const { geometries, owners } = geometriesOf(valid, isArea);
  return { valid, invalid, coverage: new Coverage(geometries, owners) };
}

export const coverageOf = (layer: LayerNode): LayerCoverage => layer.analyse(analyseCoverage);

/** The vertex of the feature's polygons that is nearest to a place, for a report to point at. */
export function nearestVertex(feature: FeatureNode, [x, y]: XY): Site<GeometryNode> {
  const areas = feature.geometries.filter((geometry) => isArea(geometry) && geometry.xy.length > 0);
  let nearest = { node: areas[0], vertex: 0 };
  let least = Infinity;
  for (const node of areas) {
    for (let vertex = 0; 2 * vertex < node.xy.length; vertex++) {
      const distance = Math.abs(node.xy[2 * vertex] - x) + Math.abs(node.xy[2 * vertex + 1] - y);
      if (distance < least) [nearest, least] = [{ node, vertex }, distance];
    }
  }
  return nearest;
}
