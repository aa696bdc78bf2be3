import type { FeatureNode, GeometryNode } from '../engine/rule.js';

/** The features' geometries that pass a test, and for each the index of its feature in the list. */
export function geometriesOf(
  features: readonly FeatureNode[],
  passes: (geometry: GeometryNode) => boolean,
): { geometries: GeometryNode[]; owners: number[] } {
  const geometries: GeometryNode[] = [];
  const owners: number[] = [];
  for (let owner = 0; owner < features.length; owner++) {
    const own = features[owner].geometries;
    for (let i = 0; i < own.length; i++) {
      if (!passes(own[i])) continue;
      geometries.push(own[i]);
      owners.push(owner);
    }
  }
  return { geometries, owners };
}
