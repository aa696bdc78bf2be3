import type { FlatGeometry } from '../flat-geometry.js';
import type { Ruler } from '../ruler.js';
import { areaSign } from '../winding.js';
import { vectorAt, viewingAxis } from './faces.js';
import { openAxis, turnSeenAlong } from './predicates.js';
import { Solid } from './solids.js';
import { Welder } from './surface.js';
import type { Triangle } from './triangles.js';
import { triangulate } from './triangulate.js';
import type { Vector } from './vector.js';

/** An edge as the file has it: from `vertex` of the whole geometry, in `face`. */
export interface SurfaceEdge {
  readonly face: number;
  readonly vertex: number;
  /** Its ends, by their numbers among the surface's `points`. */
  readonly from: number;
  readonly to: number;
}

const compareVectors = (a: Vector, b: Vector): number => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

/** A MultiPolygon with Z as a surface in which equal coordinates are one vertex. */
export class PolyhedralSurface {
  readonly points: Vector[];
  /** Each vertex's number among the points. */
  private readonly numbers: Int32Array;
  private triangulation: { solid: Solid; faces: number[] } | undefined;

  /** `unsound` faces are invalid in their own plane, and get no triangles. */
  constructor(
    private readonly geometry: FlatGeometry,
    private readonly ruler: Ruler,
    readonly unsound: ReadonlySet<number>,
  ) {
    const welder = new Welder();
    this.points = welder.points;
    this.numbers = new Int32Array(geometry.xy.length / 2);
    for (let vertex = 0; vertex < this.numbers.length; vertex++)
      this.numbers[vertex] = welder.numberOf(vectorAt(geometry, vertex));
  }

  get faceCount(): number {
    return this.geometry.partStarts.length - 1;
  }

  get solid(): Solid {
    return (this.triangulation ??= this.triangulateFaces()).solid;
  }

  isTriangle(face: number): boolean {
    const { pathStarts, partStarts } = this.geometry;
    return (
      pathStarts[partStarts[face + 1]] - pathStarts[partStarts[face]] === 4 &&
      this.numbers[pathStarts[partStarts[face]]] === this.numbers[pathStarts[partStarts[face + 1]] - 1]
    );
  }

  faceOf(triangle: number): number {
    return this.triangulation!.faces[triangle];
  }

  /** The edges of each of a face's rings. An open ring counts as closed. */
  ringsOf(face: number): SurfaceEdge[][] {
    const { pathStarts, partStarts } = this.geometry;
    const rings: SurfaceEdge[][] = [];
    for (let ring = partStarts[face]; ring < partStarts[face + 1]; ring++) {
      const edges: SurfaceEdge[] = [];
      for (let vertex = pathStarts[ring], end = pathStarts[ring + 1]; vertex < end; vertex++) {
        const [from, to] = [this.numbers[vertex], this.numbers[vertex + 1 < end ? vertex + 1 : pathStarts[ring]]];
        if (from !== to) edges.push({ face, vertex, from, to });
      }
      if (edges.length > 0) rings.push(edges);
    }
    return rings;
  }

  private triangulateFaces(): { solid: Solid; faces: number[] } {
    const triangles: Triangle[] = [];
    const faces: number[] = [];
    for (let face = 0; face < this.faceCount; face++) {
      const rings = this.unsound.has(face)
        ? []
        : this.ringsOf(face).map((edges) => edges.map(({ from }) => this.points[from]));
      for (const triangle of rings.length > 0 ? this.trianglesOf(rings) : []) {
        if (openAxis(...triangle) < 0) continue;
        triangles.push(triangle);
        faces.push(face);
      }
    }
    return { solid: new Solid(triangles), faces };
  }

  private trianglesOf(rings: Vector[][]): Triangle[] {
    if (rings.length === 1 && rings[0].length === 3) return [rings[0] as unknown as Triangle];
    // Two houses must cut a wall that they share alike, since it may not be quite flat, so neither the start nor the
    // direction of a ring may matter.
    const ordered = rings.map(inCanonicalOrder);
    const corners = ordered.flat();
    const axis = viewingAxis(ordered[0], this.ruler);
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const flatten = (points: readonly Vector[]): Float64Array =>
      Float64Array.from(points.flatMap((point) => [point[u], point[v]]));
    const holeStarts: number[] = [];
    for (const ring of ordered.slice(0, -1)) holeStarts.push((holeStarts.at(-1) ?? 0) + ring.length);

    const facing = areaSign(flatten(rings[0]), 0, rings[0].length);
    const indexes = triangulate(flatten(corners), holeStarts);
    return Array.from({ length: indexes.length / 3 }, (_, i): Triangle => {
      const [a, b, c] = indexes.slice(3 * i, 3 * i + 3).map((index) => corners[index]);
      return turnSeenAlong(axis, a, b, c) === facing ? [a, b, c] : [a, c, b];
    });
  }
}

function inCanonicalOrder(ring: Vector[]): Vector[] {
  const least = ring.indexOf(ring.reduce((best, point) => (compareVectors(point, best) < 0 ? point : best)));
  const rest = [...ring.slice(least + 1), ...ring.slice(0, least)];
  return [ring[least], ...(compareVectors(rest[0], rest.at(-1)!) < 0 ? rest : rest.reverse())];
}
