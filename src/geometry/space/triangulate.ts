import earcut, { refine } from 'earcut';
import { compareAt, orientAt } from '../predicates.js';

/**
 * Triangles that fill a valid polygon and use all its vertices, as triples of indexes into `xy`. The rings follow each
 * other, each without its closing vertex.
 */
export function triangulate(xy: Float64Array, holeStarts: readonly number[]): number[] {
  const count = xy.length / 2;
  const cut = earcut(xy, holeStarts);
  const corners: number[] = [];
  for (let i = 0; i < cut.length; i += 3)
    if (orientAt(xy, cut[i], cut[i + 1], cut[i + 2]) !== 0) corners.push(cut[i], cut[i + 1], cut[i + 2]);
  if (corners.length < 3 * (count + 2 * holeStarts.length - 2)) putBackVertices(xy, corners);
  // Avoids slivers along nearly straight edges: the next face could get the same sliver, and the two would overlap.
  refine(corners, xy);
  return corners;
}

/** Earcut may skip a vertex on a straight edge, but the next face may turn there. */
function putBackVertices(xy: Float64Array, corners: number[]): void {
  const count = xy.length / 2;
  const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
  const edges = new Set(corners.map((from, edge) => from * count + corners[next(edge)]));
  for (let edge = 0; edge < corners.length; edge++) {
    const [from, to, apex] = [corners[edge], corners[next(edge)], corners[next(next(edge))]];
    if (Math.abs(from - to) === 1 || edges.has(to * count + from)) continue;
    for (let vertex = 0; vertex < count; vertex++) {
      if (compareAt(xy, from, vertex) * compareAt(xy, vertex, to) <= 0 || orientAt(xy, from, to, vertex) !== 0)
        continue;
      corners[next(edge)] = vertex;
      corners.push(vertex, to, apex);
      edges.add(vertex * count + apex).add(apex * count + vertex);
      edge--;
      break;
    }
  }
}
