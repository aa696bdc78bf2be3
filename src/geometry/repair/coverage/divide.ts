// Shares out a gap among its neighbours, triangle by triangle. The cuts are short, since each corner of the gap is
// joined to the nearest point of the edge that faces it.
import { ensure } from '../../../util/collections.js';
import type { Arrangement } from '../../areas/arrangement.js';
import { distanceToEdge } from '../../distance.js';
import { NONE } from '../../sweep/status.js';
import type { Claimant } from './meaning.js';
import { nextOf, previousOf, triangleOf } from './mesh.js';
import type { Mesh } from './mesh.js';

/** Where triangles are out of reach, the border is halved this often at most, and down to this fraction of the reach. */
const MAX_REFINEMENTS = 12;
const FINEST = 1 / 8;

export interface Claims {
  readonly arrangement: Arrangement;
  /** From the most preferred down. */
  readonly order: readonly Claimant[];
  /** By side, for those that have one. */
  readonly claimantOf: ReadonlyMap<number, Claimant>;
  readonly reach: number;
  /** A point that is nearer than this to another would be rounded to it. */
  readonly cell: number;
}

/** The claimant of each triangle, after the mesh has been refined. Undefined if some are within the reach of none. */
export function divide(mesh: Mesh, claims: Claims): Claimant[] | undefined {
  const maxTriangles = 1000 + 16 * mesh.triangleCount;
  addFeet(mesh, claims.cell);
  for (let round = 0; ; round++) {
    const takers = new Takers(mesh, claims);
    const rest = takers.untaken();
    if (rest.length === 0) return takers.all as Claimant[];
    const mayRefine = round < MAX_REFINEMENTS && mesh.triangleCount < maxTriangles;
    if (!(mayRefine && halveAround(mesh, rest, Math.max(FINEST * claims.reach, 2 * claims.cell))))
      return rest.every((triangle) => takers.takeByCorner(triangle)) ? (takers.all as Claimant[]) : undefined;
  }
}

/** Drops a perpendicular from each corner onto the edges that face it, unless it would land beside one of their ends. */
function addFeet(mesh: Mesh, cell: number): void {
  const { origins, sides, nodes } = mesh;
  // A split flips other edges, so that those of the border may face other corners.
  for (let count = 0; count < origins.length;) {
    count = origins.length;
    for (let edge = 0; edge < origins.length; edge++) {
      const [from, to, apex] = [origins[edge], origins[nextOf(edge)], origins[previousOf(edge)]];
      if (sides[edge] === NONE || nodes[apex] === NONE) continue;
      const length = Math.sqrt(mesh.dot(from, to, to));
      const along = mesh.dot(from, to, apex) / length;
      const margin = Math.max(cell, mesh.cross(from, to, apex) / length / 4);
      if (along > margin && along < length - margin) mesh.split(edge, along / length);
    }
  }
}

/** Halves the edges of the border that end at a corner of some triangles. False if none is longer than `finest`. */
function halveAround(mesh: Mesh, triangles: readonly number[], finest: number): boolean {
  const { origins, sides } = mesh;
  const corners = new Set(triangles.flatMap((triangle) => origins.slice(3 * triangle, 3 * triangle + 3)));
  const count = origins.length;
  for (let edge = 0; edge < count; edge++) {
    const [from, to] = [origins[edge], origins[nextOf(edge)]];
    if (sides[edge] !== NONE && (corners.has(from) || corners.has(to)) && mesh.dot(from, to, to) > finest ** 2)
      mesh.split(edge, 0.5);
  }
  return origins.length > count;
}

/** Each claimant's ground grows from its border across edges, so that it is all of a piece with what it has. */
class Takers {
  readonly all: (Claimant | undefined)[];
  /** For each triangle that is taken, a side of its taker that all of it is within reach of. */
  private readonly witnesses: number[] = [];

  constructor(
    private readonly mesh: Mesh,
    private readonly claims: Claims,
  ) {
    const { sides } = mesh;
    this.all = new Array<Claimant | undefined>(mesh.triangleCount).fill(undefined);
    const seeds = new Map<Claimant | undefined, number[]>();
    sides.forEach((side, edge) => ensure(seeds, claims.claimantOf.get(side), () => []).push(triangleOf(edge)));
    const grounds = claims.order.map((claimant) => {
      const ground = seeds.get(claimant)!.filter((triangle) => !this.all[triangle]);
      return this.spread(
        claimant,
        ground.flatMap((triangle) => (this.take(triangle, claimant, NONE) ? triangle : [])),
        true,
      );
    });
    if (this.all.includes(undefined)) claims.order.forEach((claimant, i) => this.spread(claimant, grounds[i], false));
  }

  untaken(): number[] {
    return [...this.all.keys()].filter((triangle) => !this.all[triangle]);
  }

  /** The last resort, for a triangle that others have shut in. */
  takeByCorner(triangle: number): boolean {
    const claimants = this.sidesAround(triangle).flatMap((side) => this.claims.claimantOf.get(side) ?? []);
    return claimants.some((claimant) => this.take(triangle, claimant, NONE));
  }

  /** Adds to a claimant's triangles all that it can reach from them, or only those that are its due. */
  private spread(claimant: Claimant, ground: number[], onlyDue: boolean): number[] {
    const tried = new Set<number>();
    for (const from of ground) {
      for (const triangle of this.beside(from)) {
        if (this.all[triangle]) continue;
        if (!onlyDue || this.isInFront(triangle, claimant)) {
          if (this.take(triangle, claimant, this.witnesses[from])) ground.push(triangle);
        } else if (!tried.has(triangle)) this.takePocket(triangle, claimant, from, ground, tried);
      }
    }
    return ground;
  }

  /** A dent in one other neighbour is taken whole or not at all, or the claimant would end in a needle. */
  private takePocket(first: number, claimant: Claimant, from: number, ground: number[], tried: Set<number>): void {
    if (!this.isPocket(first)) return;
    const pocket = new Map([[first, from]]);
    for (const triangle of pocket.keys()) {
      tried.add(triangle);
      for (const other of this.beside(triangle))
        if (!this.all[other] && !pocket.has(other) && this.isPocket(other)) pocket.set(other, triangle);
    }
    const isTaken = [...pocket].every(([triangle, before]) => this.take(triangle, claimant, this.witnesses[before]));
    for (const triangle of pocket.keys()) {
      if (isTaken) ground.push(triangle);
      else this.all[triangle] = undefined;
    }
  }

  /** The distance to an edge is greatest at a corner, so a triangle is within reach of one if its corners are. */
  private take(triangle: number, claimant: Claimant, hint: number): boolean {
    if (this.all[triangle]) return false;
    const { xy, origins, xScale, yScale } = this.mesh;
    const { arrangement, claimantOf, reach } = this.claims;
    const isNear = (side: number, point: number): boolean => {
      const [from, to] = [arrangement.origins[side], arrangement.origins[side ^ 1]];
      return distanceToEdge(arrangement.xy, from, to, xy[2 * point], xy[2 * point + 1], xScale, yScale) <= reach;
    };
    const witness = [...this.sidesAround(triangle), hint].find(
      (side) => claimantOf.get(side) === claimant && [0, 1, 2].every((i) => isNear(side, origins[3 * triangle + i])),
    );
    if (witness === undefined) return false;
    this.all[triangle] = claimant;
    this.witnesses[triangle] = witness;
    return true;
  }

  /** Whether it has a corner on the claimant's border, and does not lie beyond the end of that. */
  private isInFront(triangle: number, claimant: Claimant): boolean {
    const { xy, origins, sidesAt, nodes, xScale, yScale } = this.mesh;
    const { arrangement, claimantOf } = this.claims;
    const corners = origins.slice(3 * triangle, 3 * triangle + 3);
    const middle = [0, 1].map((axis) => corners.reduce((sum, point) => sum + xy[2 * point + axis] / 3, 0));
    return corners.some((point) => {
      const sides = sidesAt[point].filter((side) => claimantOf.get(side) === claimant);
      if (sides.length !== 1 || nodes[point] === NONE) return sides.length > 0;
      const [x, y] = arrangement.pointAt(
        arrangement.origins[sides[0]] + arrangement.origins[sides[0] ^ 1] - nodes[point],
      );
      const [endX, endY] = [xy[2 * point], xy[2 * point + 1]];
      return (x - endX) * (middle[0] - endX) * xScale ** 2 + (y - endY) * (middle[1] - endY) * yScale ** 2 > 0;
    });
  }

  /** Whether all its corners are on the border of one claimant, or on that of none. */
  private isPocket(triangle: number): boolean {
    const { origins, sidesAt } = this.mesh;
    const [first, ...rest] = [0, 1, 2].map((i) =>
      sidesAt[origins[3 * triangle + i]].map((side) => this.claims.claimantOf.get(side)),
    );
    return first.some((claimant) => rest.every((others) => others.includes(claimant)));
  }

  private sidesAround(triangle: number): number[] {
    const { origins, sidesAt } = this.mesh;
    return sidesAt[origins[3 * triangle]].concat(
      sidesAt[origins[3 * triangle + 1]],
      sidesAt[origins[3 * triangle + 2]],
    );
  }

  private beside(triangle: number): number[] {
    const twins = this.mesh.twins.slice(3 * triangle, 3 * triangle + 3);
    return twins.filter((twin) => twin !== NONE).map(triangleOf);
  }
}
