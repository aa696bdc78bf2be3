import { ensure } from '../../util/collections.js';
import { DisjointSets } from '../../util/disjoint-sets.js';
import { BoxTree } from '../index/box-tree.js';
import { sideOfPlane, turnSeenAlong } from './predicates.js';
import { segmentMeetsTriangle } from './triangles.js';
import type { Triangle } from './triangles.js';
import type { Vector } from './vector.js';

/** Numbers points so that equal ones have one number. */
export class Welder {
  readonly points: Vector[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(point: Vector): number {
    return ensure(this.numbers, `${point[0]} ${point[1]} ${point[2]}`, () => this.points.push(point) - 1);
  }
}

export interface Connections {
  /** Whether every edge has an even number of triangles, so that there is an inside. */
  readonly isClosed: boolean;
  /** For edge `e` of triangle `t`, at `3t + e`: the opposite edge. Undefined unless every edge has exactly one. */
  readonly twins: Int32Array | undefined;
  /** For each triangle, the first of its connected piece. */
  readonly pieces: Int32Array;
}

/** Triangles, with what is known of them as a whole worked out on demand. */
export class Surface {
  private knownTree: BoxTree | undefined;
  private knownConnections: Connections | undefined;

  constructor(readonly triangles: readonly Triangle[]) {}

  get tree(): BoxTree {
    return (this.knownTree ??= new BoxTree(this.triangles.length, (i) => this.triangles[i]));
  }

  get connections(): Connections {
    return (this.knownConnections ??= connect(this.triangles));
  }

  /** Whether a point is inside, by the parity of the `counted` triangles above it; undefined if it is on one. */
  holds(point: Vector, counted: (triangle: number) => boolean = () => true): boolean | undefined {
    let isInside = false;
    const ray = new BoxTree(1, () => [point, [point[0], point[1], Number.MAX_VALUE]]);
    const isOn = this.tree.somePairWith(ray, (i) => {
      if (!counted(i)) return false;
      if (isAbove(this.triangles[i], point)) isInside = !isInside;
      return segmentMeetsTriangle(point, point, this.triangles[i]);
    });
    return isOn ? undefined : isInside;
  }
}

/** Ties are broken as if the point were moved a little in x and far less in y, so that the ray hits no edge or corner. */
function isAbove([a, b, c]: Triangle, point: Vector): boolean {
  const facing = turnSeenAlong(2, a, b, c);
  const sideOf = (p: Vector, q: Vector): number =>
    turnSeenAlong(2, p, q, point) || Math.sign(p[1] - q[1]) || Math.sign(q[0] - p[0]);
  return (
    facing !== 0 &&
    sideOf(a, b) === facing &&
    sideOf(b, c) === facing &&
    sideOf(c, a) === facing &&
    sideOfPlane(a, b, c, point) === -facing
  );
}

function connect(triangles: readonly Triangle[]): Connections {
  const welder = new Welder();
  const corners = triangles.flatMap((triangle) => triangle.map((corner) => welder.numberOf(corner)));
  const edges = new Map<number, number[]>();
  const sets = new DisjointSets();
  corners.forEach((from, edge) => {
    const to = corners[edge % 3 === 2 ? edge - 2 : edge + 1];
    if (from === to) return;
    const along = ensure(edges, Math.min(from, to) * corners.length + Math.max(from, to), () => []);
    along.push(edge);
    sets.join(Math.floor(along[0] / 3), Math.floor(edge / 3));
  });
  const groups = [...edges.values()];
  const isManifold =
    2 * groups.length === corners.length &&
    groups.every(([a, b, more]) => b !== undefined && more === undefined && corners[a] !== corners[b]);
  const twins = isManifold ? new Int32Array(corners.length) : undefined;
  if (twins) for (const [a, b] of groups) [twins[a], twins[b]] = [b, a];
  return {
    isClosed: groups.every(({ length }) => length % 2 === 0),
    twins,
    pieces: Int32Array.from(triangles, (_, i) => sets.find(i)),
  };
}
