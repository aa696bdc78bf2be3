import { BoxTree } from '../index/box-tree.js';
import { checkLimit, checkList, isPoint, notAPoint } from '../input.js';
import type { Point } from '../input.js';
import { Polyline } from '../polyline.js';
import { isSameVector, openAxis } from './predicates.js';
import { Surface } from './surface.js';
import { meetBeyondShared, segmentMeetsTriangle, segmentsMeet, trianglesMeet } from './triangles.js';
import type { Triangle } from './triangles.js';
import type { Vector } from './vector.js';

export interface Mesh {
  readonly points: readonly Point[];
  /** Triples of indexes into `points`. */
  readonly triangles: readonly (readonly number[])[];
}

export type Line = readonly Point[] | Polyline;
type Pair = [number, number];

/** Whether a line of one list meets a line of the other, in space. */
export function polylinesIntersect(linesA: readonly Line[], linesB: readonly Line[]): boolean {
  const [a, b] = [segmentsOf(linesA, 'linesA'), segmentsOf(linesB, 'linesB')];
  return treeOf(a).somePairWith(treeOf(b), (i, j) => segmentsMeet(...a[i], ...b[j]));
}

/**
 * The sorted pairs of triangles that meet other than in a vertex or edge that they share by index. A degenerate
 * triangle gives `[i, i]`, ahead of the rest, and is in no other pair. `faces` picks the triangles to look at.
 */
export function meshSelfIntersections(
  mesh: Mesh,
  { faces, limit = Infinity }: { faces?: readonly number[]; limit?: number } = {},
): Pair[] {
  checkLimit(limit);
  const triangles = trianglesOf(mesh, 'mesh');
  if (faces) checkIndexes(faces, triangles.length, 'faces');
  const sound: number[] = [];
  const degenerate: Pair[] = [];
  for (const i of faces ? [...new Set(faces)].sort((a, b) => a - b) : triangles.keys()) {
    if (degenerate.length === limit) return degenerate;
    if (openAxis(...triangles[i]) < 0) degenerate.push([i, i]);
    else sound.push(i);
  }
  const pairs: Pair[] = [];
  if (degenerate.length < limit) {
    new BoxTree(sound.length, (i) => triangles[sound[i]]).somePair(
      (i, j) =>
        meetBeyondShared(triangles[sound[i]], triangles[sound[j]]) &&
        pairs.push([sound[i], sound[j]]) + degenerate.length === limit,
    );
  }
  return [...degenerate, ...sortPairs(pairs)];
}

export function meshSelfIntersects(mesh: Mesh, { faces }: { faces?: readonly number[] } = {}): boolean {
  return meshSelfIntersections(mesh, { faces, limit: 1 }).length > 0;
}

/** Whether the surfaces meet; with `boundedSides`, also whether a closed one holds the other. */
export function meshesIntersect(a: Mesh, b: Mesh, { boundedSides = false } = {}): boolean {
  return surfacesMeet(new Surface(trianglesOf(a, 'a')), new Surface(trianglesOf(b, 'b')), boundedSides);
}

export function meshIntersectsPolylines(mesh: Mesh, lines: readonly Line[]): boolean {
  const [triangles, segments] = [trianglesOf(mesh, 'mesh'), segmentsOf(lines, 'lines')];
  return treeOf(segments).somePairWith(treeOf(triangles), (i, j) => segmentMeetsTriangle(...segments[i], triangles[j]));
}

/** The sorted pairs of meshes that intersect. */
export function intersectingMeshes(meshes: readonly Mesh[], { boundedSides = false } = {}): Pair[] {
  checkList(meshes, 'meshes');
  const surfaces = meshes.map((mesh, i) => new Surface(trianglesOf(mesh, `meshes[${i}]`)));
  const filled = [...surfaces.keys()].filter((i) => surfaces[i].triangles.length > 0);
  const pairs: Pair[] = [];
  treeOf(filled.map((i) => surfaces[i].tree.bounds)).somePair((i, j) => {
    if (surfacesMeet(surfaces[filled[i]], surfaces[filled[j]], boundedSides)) pairs.push([filled[i], filled[j]]);
  });
  return sortPairs(pairs);
}

function surfacesMeet(a: Surface, b: Surface, boundedSides: boolean): boolean {
  if (a.tree.somePairWith(b.tree, (i, j) => trianglesMeet(a.triangles[i], b.triangles[j]))) return true;
  // If the surfaces do not meet, each connected piece of one is wholly inside or outside the other.
  const holds = (outer: Surface, { connections, triangles }: Surface): boolean =>
    outer.connections.isClosed && connections.pieces.some((first, i) => first === i && outer.holds(triangles[i][0]));
  return boundedSides && (holds(a, b) || holds(b, a));
}

const treeOf = (items: readonly (readonly Vector[])[]): BoxTree => new BoxTree(items.length, (i) => items[i]);

function sortPairs(pairs: Pair[]): Pair[] {
  return pairs.map(([a, b]): Pair => (a < b ? [a, b] : [b, a])).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** Each is a new object, so that two corners are the same object only if they have the same index. */
function vectorsOf(points: readonly Point[], name: string): Vector[] {
  checkList(points, name);
  return Array.from(points, (point, i) => {
    if (!isPoint(point, point?.length > 2 ? 3 : 2)) throw notAPoint(`${name}[${i}]`);
    return [point[0], point[1], point[2] ?? 0];
  });
}

function checkIndexes(indexes: readonly number[], count: number, name: string): void {
  const bad = indexes.findIndex((index) => !Number.isInteger(index) || index < 0 || index >= count);
  if (bad >= 0) throw new RangeError(`${name}[${bad}] is ${indexes[bad]}, which is not an index below ${count}`);
}

function trianglesOf(mesh: Mesh, name: string): Triangle[] {
  const points = vectorsOf(mesh?.points, `${name}.points`);
  checkList(mesh.triangles, `${name}.triangles`);
  return Array.from(mesh.triangles, (corners, i) => {
    if (corners?.length !== 3) throw new TypeError(`${name}.triangles[${i}] must be three indexes`);
    const triangle: Triangle = [points[corners[0]], points[corners[1]], points[corners[2]]];
    if (!(triangle[0] && triangle[1] && triangle[2])) checkIndexes(corners, points.length, `${name}.triangles[${i}]`);
    return triangle;
  });
}

function segmentsOf(lines: readonly Line[], name: string): [Vector, Vector][] {
  checkList(lines, name);
  return lines.flatMap((line, i) => {
    if (line instanceof Polyline) return Array.from(line, (segment) => vectorsOf(segment, name) as [Vector, Vector]);
    const points = vectorsOf(line, `${name}[${i}]`);
    if (points.length === 1) throw new RangeError(`${name}[${i}] has only one point`);
    return points.slice(1).map((point, j): [Vector, Vector] => {
      if (isSameVector(points[j], point)) throw new RangeError(`Segment ${j} of ${name}[${i}] has no length`);
      return [points[j], point];
    });
  });
}
