// A line's properties may hold a value for each vertex, as a GPS track's times are. Those would no longer line up if it
// gained, lost or turned round any. Such a list is known by its length.
import type { GeometryFix } from '../../formats/fix.js';
import { equalAt } from '../../geometry/predicates.js';
import type { Shape } from '../run/nodes.js';

const countsIn = ({ pathStarts }: Shape): number[] => pathStarts.slice(1).map((end, i) => end - pathStarts[i]);

/** Whether a list goes with one of a geometry's lines, with all of them, or with all of its feature's. */
export function hasVertexValues(shape: Shape, lines: readonly number[] = countsIn(shape)): boolean {
  const { holds, feature, xy } = shape;
  const lengths = holds === 'Line' ? feature.listLengths() : undefined;
  if (!lengths?.size) return false;
  const inFeature = feature.analyse(vertexCount);
  return [...lines, xy.length / 2, inFeature].some((count) => count > 0 && lengths.has(count));
}

const vertexCount = ({ geometries }: Shape['feature']): number =>
  geometries.reduce((sum, { xy }) => sum + xy.length / 2, 0);

/** Whether a repair would part a line's vertices from their values. It may move them. */
export function upsetsVertexValues(shape: Shape, parts: GeometryFix['parts']): boolean {
  if (!hasVertexValues(shape)) return false;
  const paths = parts.flat();
  const isInPlace = paths.flat().every((vertex, i) => typeof vertex !== 'number' || equalAt(shape.xy, vertex, i));
  return !isInPlace || String(paths.map(({ length }) => length)) !== String(countsIn(shape));
}
