import Delaunator from 'delaunator';
import { forEachRun } from '../util/collections.js';
import { distanceAt } from './distance.js';
import { flattenPoints } from './input.js';
import type { Point } from './input.js';
import { equalAt, orientAt } from './predicates.js';
import { PointSorter } from './sort-points.js';

export interface AlphaFace {
  /** Indexes into the points, counter-clockwise. */
  readonly vertices: [number, number, number];
  /** The radius of its circumcircle: the least alpha at which it is in the shape. */
  readonly alpha: number;
}

/** The least alphas at which an edge is in the shape with no face, one, and two. `Infinity` for never. */
export interface AlphaEdge {
  readonly vertices: [number, number];
  readonly singular: number;
  readonly regular: number;
  readonly interior: number;
}

export interface AlphaShape {
  readonly faces: AlphaFace[];
  readonly edges: AlphaEdge[];
  /** The edges with a face of the shape on one side only, each directed so that the face is on its left. */
  outline(alpha: number): [number, number][];
}

/** The alpha shapes of points in the plane, for every alpha at once. Of equal points, the first stands for all. */
export function alphaShape(points: readonly Point[]): AlphaShape {
  return alphaShapeOf(flattenPoints(points, 'points'));
}

/** For each point, the first that is equal to it. */
export function firstEquals(xy: Float64Array): Int32Array {
  const firsts = new Int32Array(xy.length / 2);
  const order = new PointSorter().sort(xy, firsts.length);
  forEachRun(
    firsts.length,
    (i) => !equalAt(xy, order[i - 1], order[i]),
    (start, end) => {
      const equal = order.subarray(start, end).sort();
      for (const point of equal) firsts[point] = equal[0];
    },
  );
  return firsts;
}

export function alphaShapeOf(xy: Float64Array, firsts = firstEquals(xy)): AlphaShape {
  const distinct = firsts.filter((first, i) => first === i);
  const length = (a: number, b: number): number => distanceAt(xy, a, b);
  const coordinates = Float64Array.from({ length: 2 * distinct.length }, (_, i) => xy[2 * distinct[i >> 1] + (i & 1)]);
  const { triangles, halfedges } = new Delaunator(coordinates);
  const corner = (edge: number, step: number): number => distinct[triangles[edge - (edge % 3) + ((edge + step) % 3)]];

  const faces = Array.from({ length: triangles.length / 3 }, (_, i): AlphaFace => {
    // Delaunator's triangles run clockwise when y points up.
    const [a, b, c] = [corner(3 * i, 0), corner(3 * i, 2), corner(3 * i, 1)];
    return {
      vertices: [a, b, c],
      alpha: (length(a, b) * length(b, c) * length(c, a)) / (2 * Math.abs(orientAt(xy, a, b, c))),
    };
  });

  // Points on one line have no faces, and Delaunator also leaves out one that is within rounding of a line or of another
  // point. Such points are joined to those beside them in order.
  const edges: AlphaEdge[] = [];
  const used = new Uint8Array(distinct.length);
  for (const point of triangles) used[point] = 1;
  const order = used.includes(0)
    ? new PointSorter().sort(coordinates, distinct.length).subarray(0, distinct.length)
    : [];
  for (let i = 1; i < order.length; i++) {
    const vertices: [number, number] = [distinct[order[i - 1]], distinct[order[i]]];
    if (!used[order[i - 1]] || !used[order[i]])
      edges.push({ vertices, singular: length(...vertices) / 2, regular: Infinity, interior: Infinity });
  }
  const alphaOf = (edge: number): number => (edge < 0 ? Infinity : faces[Math.floor(edge / 3)].alpha);
  halfedges.forEach((twin, edge) => {
    if (twin > edge) return;
    const [sooner, later] = twin >= 0 && alphaOf(twin) < alphaOf(edge) ? [twin, edge] : [edge, twin];
    const [a, b] = [corner(sooner, 1), corner(sooner, 0)];
    // An edge whose own circle holds a third point comes in only with a face.
    const isAttached = [sooner, later].some((side) => {
      const c = side < 0 ? a : corner(side, 2);
      return (
        (xy[2 * a] - xy[2 * c]) * (xy[2 * b] - xy[2 * c]) +
          (xy[2 * a + 1] - xy[2 * c + 1]) * (xy[2 * b + 1] - xy[2 * c + 1]) <
        0
      );
    });
    const regular = alphaOf(sooner);
    edges.push({
      vertices: [a, b],
      singular: isAttached ? regular : Math.min(regular, length(a, b) / 2),
      regular,
      interior: alphaOf(later),
    });
  });

  const outline = (alpha: number): [number, number][] => {
    if (!(alpha >= 0)) throw new RangeError(`alpha must be 0 or more, not ${alpha}`);
    const bounded = Math.min(alpha, Number.MAX_VALUE);
    return edges
      .filter(({ regular, interior }) => regular <= bounded && bounded < interior)
      .map(({ vertices }) => [...vertices]);
  };
  return { faces, edges, outline };
}
