// Whether two solids share volume, as opposed to touching. Where they do, the shared volume has an edge at which two
// faces cross, or at which an edge of one lies in the other's surface; or else one holds a whole piece of the other.
import { areOnSameSide, openAxis, sideOfPlane, turnSeenAlong } from './predicates.js';
import { Surface } from './surface.js';
import { isSeparatedInPlane, trianglesCross } from './triangles.js';
import type { Triangle } from './triangles.js';
import { cross, difference, dot, scale, sum } from './vector.js';
import type { Vector } from './vector.js';

/** A solid's interior around a line: from the half-plane through `from`, counter-clockwise to that through `to`. */
interface Wedge {
  readonly from: Vector;
  readonly to: Vector;
}

/** Two triangles that show the overlap, by their numbers. The second is -1 if the first lies inside the other solid. */
export type Contact = readonly [triangle: number, other: number];

export const normalOf = ([a, b, c]: Triangle): Vector => cross(difference(b, a), difference(c, a));

export class Solid extends Surface {
  private knownFacings: Map<number, number> | undefined;

  /** 1 if a triangle runs counter-clockwise as seen from outside, else -1. */
  facingOf(triangle: number): number {
    return (this.knownFacings ??= this.facings()).get(this.connections.pieces[triangle])!;
  }

  /** The wedge at the edge that starts at a corner of a triangle. */
  wedgeAt(triangle: number, corner: number): Wedge {
    const twin = this.connections.twins![3 * triangle + corner];
    const [left, right] = [
      this.triangles[triangle][(corner + 2) % 3],
      this.triangles[Math.floor(twin / 3)][(twin + 2) % 3],
    ];
    return this.facingOf(triangle) > 0 ? { from: right, to: left } : { from: left, to: right };
  }

  private facings(): Map<number, number> {
    const {
      triangles,
      connections: { pieces },
    } = this;
    const volumes = new Map<number, number>();
    triangles.forEach((triangle, i) => {
      const height = dot(difference(triangle[0], triangles[pieces[i]][0]), normalOf(triangle));
      volumes.set(pieces[i], (volumes.get(pieces[i]) ?? 0) + height);
    });
    const isCavity = (first: number): boolean =>
      volumes.size > 1 && this.holds(centreOf(triangles[first]), (i) => pieces[i] !== first) === true;
    return new Map([...volumes].map(([first, volume]) => [first, volume > 0 !== isCavity(first) ? 1 : -1]));
  }
}

export const centreOf = ([a, b, c]: Triangle): Vector => scale(sum(sum(a, b), c), 1 / 3);

/** Where two solids share volume, if they do. A surface that is not closed can only be passed through. */
export function findOverlap(a: Solid, b: Solid): Contact | undefined {
  const areOriented = Boolean(a.connections.twins && b.connections.twins);
  const [grazedA, grazedB] = [new Set<number>(), new Set<number>()];
  let contact: Contact | undefined;
  a.tree.somePairWith(b.tree, (i, j) => {
    const overlaps =
      trianglesCross(a.triangles[i], b.triangles[j]) ||
      (areOriented && (edgeEnters(a, i, b, j, grazedA) || edgeEnters(b, j, a, i, grazedB)));
    if (overlaps) contact = [i, j];
    return overlaps;
  });
  if (contact) return contact;
  const [inB, inA] = [pieceInside(a, b, grazedA), pieceInside(b, a, grazedB)];
  return inB >= 0 ? [inB, -1] : inA >= 0 ? [-1, inA] : undefined;
}

/** Whether the solids overlap along an edge of triangle `i` that lies on triangle `j`. If they touch there, `grazed` gets its piece. */
function edgeEnters(solid: Solid, i: number, other: Solid, j: number, grazed: Set<number>): boolean {
  const [triangle, face] = [solid.triangles[i], other.triangles[j]];
  const isInPlane = triangle.map((corner) => sideOfPlane(...face, corner) === 0);
  return triangle.some((p, corner) => {
    const q = triangle[(corner + 1) % 3];
    const theirs = isInPlane[corner] && isInPlane[(corner + 1) % 3] ? wedgeAlong(p, q, other, j) : undefined;
    if (!theirs) return false;
    grazed.add(solid.connections.pieces[i]);
    const ours = solid.wedgeAt(i, corner);
    return startsWithin(p, q, ours.from, theirs) || startsWithin(p, q, theirs.from, ours);
  });
}

/** The solid's wedge around a segment in the plane of one of its triangles, if the two share some length. */
function wedgeAlong(p: Vector, q: Vector, solid: Solid, index: number): Wedge | undefined {
  const triangle = solid.triangles[index];
  const axis = openAxis(...triangle);
  const sides = triangle.map((corner) => turnSeenAlong(axis, p, q, corner));
  if (!isSeparatedInPlane(axis, p, q, triangle, true)) {
    const left = solid.facingOf(index) * turnSeenAlong(axis, ...triangle);
    return { from: triangle[sides.indexOf(-left)], to: triangle[sides.indexOf(left)] };
  }
  const corner = sides.findIndex((side, i) => side === 0 && sides[(i + 1) % 3] === 0);
  if (corner < 0) return undefined;
  const along = p.findIndex((value, i) => value !== q[i]);
  const [start, end] = [triangle[corner][along], triangle[(corner + 1) % 3][along]];
  if (Math.max(start, end) <= Math.min(p[along], q[along]) || Math.min(start, end) >= Math.max(p[along], q[along]))
    return undefined;
  const { from, to } = solid.wedgeAt(index, corner);
  return start < end === p[along] < q[along] ? { from, to } : { from: to, to: from };
}

/** Whether the half-plane from the line pq through `point` is in the wedge, or is the one at which it starts. */
function startsWithin(p: Vector, q: Vector, point: Vector, { from, to }: Wedge): boolean {
  const halfOf = (other: Vector): number => {
    const side = sideOfPlane(p, q, from, other);
    return side > 0 || (side === 0 && areOnSameSide(p, q, from, other)) ? 0 : 1;
  };
  return (halfOf(to) - halfOf(point) || sideOfPlane(p, q, point, to)) > 0;
}

/** A triangle of a piece that is inside the other solid, or -1. A piece that touches it along an edge is outside. */
function pieceInside({ triangles, connections: { pieces } }: Solid, outer: Solid, grazed: ReadonlySet<number>): number {
  if (!outer.connections.isClosed) return -1;
  const settled = new Set(grazed);
  return triangles.findIndex((triangle, i) => {
    if (settled.has(pieces[i])) return false;
    let isInside: boolean | undefined;
    for (const corner of triangle) isInside ??= outer.holds(corner);
    // Rounding could move the centre off a face that it lies on, so it is not used for a triangle in a face's plane.
    if (isInside === undefined && !liesInPlaneOf(outer, triangle)) isInside = outer.holds(centreOf(triangle));
    if (isInside === false) settled.add(pieces[i]);
    return isInside;
  });
}

function liesInPlaneOf(outer: Solid, triangle: Triangle): boolean {
  const isLevelWith = (face: Triangle): boolean => triangle.every((corner) => sideOfPlane(...face, corner) === 0);
  return outer.tree.somePairWith(new Surface([triangle]).tree, (i) => isLevelWith(outer.triangles[i]));
}
