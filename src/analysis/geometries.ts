import type { FeatureNode, GeometryNode } from '../engine/rule.js';

/** The features' geometries that pass a test, and for each the index of its feature in the list. */
export function geometriesOf(
  features: readonly FeatureNode[],
  passes: (geometry: GeometryNode) => boolean,
): { geometries: GeometryNode[]; owners: number[] } {
  const geometries: GeometryNode[] = [];
  const owners: number[] = [];
  for (let owner = 0; owner < features.length; owner++) {
    const ofFeature = features[owner].geometries;
    for (let i = 0; i < ofFeature.length; i++) {
      if (!passes(ofFeature[i])) continue;
      geometries.push(ofFeature[i]);
      owners.push(owner);
    }
  }
  return { geometries, owners };
}
