// A constrained Delaunay triangulation of some faces, whose border can be given more points.
import type { Arrangement } from '../../areas/arrangement.js';
import { orient } from '../../predicates.js';
import type { Ruler } from '../../ruler.js';
import { NONE } from '../../sweep/status.js';
import { triangulateFaces } from './triangulate.js';

/** Flips are counted, since rounding could make them go on for ever. Thin triangles that are left only cut less neatly. */
const FLIPS_PER_EDGE = 100;

export const triangleOf = (edge: number): number => Math.floor(edge / 3);
export const nextOf = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previousOf = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);

/** Triangle `t` has the half-edges `3t` to `3t + 2`, counter-clockwise. */
export class Mesh {
  /** x and y of each point. */
  readonly xy: number[] = [];
  /** Each point's node in the arrangement, or `NONE` if it was added. */
  readonly nodes: number[] = [];
  /** The sides of the arrangement that each point is on, of those around the faces. */
  readonly sidesAt: number[][] = [];
  /** For each half-edge: the point at which it starts; and its twin, or on the border the side that it is part of. */
  readonly origins: number[] = [];
  readonly twins: number[] = [];
  readonly sides: number[] = [];
  /** What a step in x and in y comes to here. */
  readonly xScale: number;
  readonly yScale: number;
  private flipsLeft = 0;

  constructor(arrangement: Arrangement, faces: readonly number[], boundary: readonly number[], ruler: Ruler) {
    const { origins, twins, sides } = this;
    const points = new Map<number, number>();
    for (const node of triangulateFaces(arrangement, faces)) {
      if (!points.has(node))
        points.set(node, this.addPoint(arrangement.xy[2 * node], arrangement.xy[2 * node + 1], node));
      origins.push(points.get(node)!);
    }
    const keyOf = (from: number, to: number): number => from * points.size + to;
    const edges = new Map<number, number>();
    for (let edge = 0; edge < origins.length; edge++) edges.set(keyOf(origins[edge], origins[nextOf(edge)]), edge);
    for (let edge = 0; edge < origins.length; edge++) {
      twins.push(edges.get(keyOf(origins[nextOf(edge)], origins[edge])) ?? NONE);
      sides.push(NONE);
    }
    for (const side of boundary) {
      const from = points.get(arrangement.origins[side])!;
      const to = points.get(arrangement.origins[side ^ 1])!;
      sides[edges.get(keyOf(from, to))!] = side;
      this.sidesAt[from].push(side);
      this.sidesAt[to].push(side);
    }
    this.xScale = ruler.xScale(this.xy[1]);
    this.yScale = ruler.yScale;
    if (this.isSound) this.makeDelaunay([...origins.keys()]);
  }

  /** False if two diagonals join the same nodes, which takes a face that is thinner than rounding and touches itself. */
  get isSound(): boolean {
    const { twins, sides } = this;
    return twins.every((twin, edge) => (twin === NONE ? sides[edge] !== NONE : twins[twin] === edge));
  }

  get triangleCount(): number {
    return this.origins.length / 3;
  }

  /** The dot product of the ways from one point to two others, as measured. */
  dot(from: number, a: number, b: number): number {
    const { xy, xScale, yScale } = this;
    const [x, y] = [xy[2 * from], xy[2 * from + 1]];
    return (xy[2 * a] - x) * (xy[2 * b] - x) * xScale ** 2 + (xy[2 * a + 1] - y) * (xy[2 * b + 1] - y) * yScale ** 2;
  }

  /** Twice the area of a triangle as measured. Its sign is exact. */
  cross(a: number, b: number, c: number): number {
    const { xy } = this;
    return (
      orient(xy[2 * a], xy[2 * a + 1], xy[2 * b], xy[2 * b + 1], xy[2 * c], xy[2 * c + 1]) * this.xScale * this.yScale
    );
  }

  /** Adds a point on an edge of the border, at a fraction of the way. */
  split(edge: number, fraction: number): void {
    const { xy, origins, sides } = this;
    const [next, previous, added] = [nextOf(edge), previousOf(edge), origins.length];
    const [from, to, apex] = [origins[edge], origins[next], origins[previous]];
    const between = (axis: number): number =>
      xy[2 * from + axis] + fraction * (xy[2 * to + axis] - xy[2 * from + axis]);
    const point = this.addPoint(between(0), between(1), NONE);
    this.sidesAt[point].push(sides[edge]);
    this.set(added, point, NONE, sides[edge]);
    this.set(added + 1, to, this.twins[next], sides[next]);
    this.set(added + 2, apex, next, NONE);
    this.set(next, point, added + 2, NONE);
    this.makeDelaunay([previous, added + 1]);
  }

  private addPoint(x: number, y: number, node: number): number {
    this.xy.push(x, y);
    this.sidesAt.push([]);
    return this.nodes.push(node) - 1;
  }

  private set(edge: number, origin: number, twin: number, side: number): void {
    this.origins[edge] = origin;
    this.twins[edge] = twin;
    this.sides[edge] = side;
    if (twin !== NONE) this.twins[twin] = edge;
  }

  private makeDelaunay(suspects: number[]): void {
    const { origins, twins, sides } = this;
    this.flipsLeft += FLIPS_PER_EDGE * suspects.length;
    while (suspects.length > 0 && this.flipsLeft > 0) {
      const edge = suspects.pop()!;
      const twin = twins[edge];
      if (twin === NONE) continue;
      const around = [previousOf(edge), nextOf(twin), previousOf(twin), nextOf(edge)];
      const [apex, from, opposite, to] = around.map((other) => origins[other]);
      if (!this.shouldFlip(from, to, apex, opposite)) continue;
      const [outerTwins, outerSides] = [around.map((other) => twins[other]), around.map((other) => sides[other])];
      this.set(edge, opposite, twin, NONE);
      this.set(twin, apex, edge, NONE);
      this.set(nextOf(edge), apex, outerTwins[0], outerSides[0]);
      this.set(previousOf(edge), from, outerTwins[1], outerSides[1]);
      this.set(nextOf(twin), opposite, outerTwins[2], outerSides[2]);
      this.set(previousOf(twin), to, outerTwins[3], outerSides[3]);
      suspects.push(...around);
      this.flipsLeft--;
    }
  }

  /** Whether the two angles that face an edge are clearly over 180° together, and the other diagonal lies inside. */
  private shouldFlip(from: number, to: number, apex: number, opposite: number): boolean {
    const [cosA, cosB] = [this.dot(apex, from, to), this.dot(opposite, from, to)];
    if (cosA >= 0 && cosB >= 0) return false;
    if (!(this.cross(apex, from, opposite) > 0 && this.cross(opposite, to, apex) > 0)) return false;
    const [first, second] = [this.cross(from, to, apex) * cosB, this.cross(to, from, opposite) * cosA];
    return (cosA < 0 && cosB < 0) || first + second < -1e-9 * Math.abs(first - second);
  }
}
