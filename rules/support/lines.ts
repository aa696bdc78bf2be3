import type { FeatureNode, GeometryNode, LineNode } from '../../src/engine/rule.js';
import { firstWhere } from '../../src/geometry/collections.js';

export const lineGeometries = (feature: FeatureNode): GeometryNode[] =>
  feature.geometries.filter(({ holds }) => holds === 'Line');

/** The line that holds a vertex, given its number among all those of the feature's lines, and its number there. */
export function lineAt(feature: FeatureNode, vertex: number): { line: LineNode; vertex: number } {
  for (const { xy, paths } of lineGeometries(feature)) {
    if (2 * vertex < xy.length) {
      const line = paths[firstWhere(paths.length, (i) => paths[i].start + paths[i].length > vertex)] as LineNode;
      return { line, vertex: vertex - line.start };
    }
    vertex -= xy.length / 2;
  }
  throw new RangeError('The feature has no such vertex');
}
