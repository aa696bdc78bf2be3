// Makes traced polygons look as much like the geometry that they came from as they can, so that the diff is small.
import { ensure, rangeHolding } from '../../util/collections.js';
import { pointAt } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { comparePoints, equalAt, orient } from '../predicates.js';
import { VertexFinder } from '../vertex-finder.js';
import { areaSign } from '../winding.js';

/** How far along a straight run the end of an old edge is looked for. */
const MAX_TOUCHES = 64;

export class Originals {
  private readonly finder: VertexFinder;

  constructor(private readonly geometry: FlatGeometry) {
    this.finder = new VertexFinder(geometry.xy);
  }

  readonly has = (point: XY): boolean => this.finder.at(point).length > 0;

  /** A closed ring without the vertices that tracing put on an old edge where another ring merely touches it. */
  withoutTouches(closed: readonly XY[]): XY[] {
    let corner = 0;
    for (let i = 1; i < closed.length; i++)
      if (comparePoints(closed[i][0], closed[i][1], closed[corner][0], closed[corner][1]) < 0) corner = i;
    const ring = startingAt(closed, corner);
    const kept = [ring[0]];
    for (let from = 0, to = 1; to < ring.length; from = to++) {
      let end = to;
      while (end - from < MAX_TOUCHES && goesStraightOn(ring, from, end) && this.edgeBetween(ring[from], ring[end]) < 0)
        end++;
      if (end > to && this.edgeBetween(ring[from], ring[end]) >= 0) to = end;
      kept.push(ring[to]);
    }
    return kept;
  }

  /**
   * The polygons in the old order. A ring that is unchanged comes back as it was, and any other starts and runs as its
   * old one did. `winding` is for the shells that had none.
   */
  arrange(polygons: readonly XY[][][], winding: number): XY[][][] {
    const byRank = (a: { rank: number }, b: { rank: number }): number => a.rank - b.rank;
    const windings = new Map<number, number>();
    const { xy, pathStarts, partStarts } = this.geometry;
    const windingOf = (ring: number): number =>
      ensure(windings, ring, () => areaSign(xy, pathStarts[ring], pathStarts[ring + 1]));

    const restore = (ring: XY[], isShell: boolean, ofShell: number): { ring: XY[]; rank: number; sign: number } => {
      const { at, vertex } = this.earliest(ring);
      const old = rangeHolding(pathStarts, vertex);
      const oldShell = partStarts[rangeHolding(partStarts, old)];
      const hasSameRole = isShell === (old === oldShell);
      const sign = (hasSameRole && windingOf(old)) || (isShell ? windingOf(oldShell) || winding : -ofShell);
      const turned = startingAt(ring, at);
      if (sign > 0 !== isShell) turned.reverse();
      return { ring: this.asItWas(old, turned), rank: vertex, sign };
    };
    return polygons
      .map(([outer, ...holes]) => {
        const { ring, rank, sign } = restore(outer, true, 0);
        const inner = holes.map((hole) => restore(hole, false, sign)).sort(byRank);
        return { rank, rings: [ring, ...inner.map((hole) => hole.ring)] };
      })
      .sort(byRank)
      .map(({ rings }) => rings);
  }

  /** The point of a ring that came first in the old geometry: of those on an old edge, if there are any. */
  private earliest(ring: readonly XY[]): { at: number; vertex: number } {
    const last = this.geometry.xy.length / 2 - 1;
    let best = { at: 0, vertex: last, isOnEdge: false };
    for (let at = 0; at + 1 < ring.length; at++) {
      const vertices = this.finder.at(ring[at]);
      for (let i = 0; i < vertices.length; i++) {
        const vertex = vertices[i];
        if (best.isOnEdge && vertex >= best.vertex) break;
        const isOnEdge = this.leadsTo(vertex, ring[at + 1]) || this.leadsTo(vertex, ring[(at || ring.length - 1) - 1]);
        if (isOnEdge || (!best.isOnEdge && vertex < best.vertex)) best = { at, vertex, isOnEdge };
      }
    }
    return best;
  }

  /** The old ring with its repeated vertices, if those are all that it differs by. */
  private asItWas(old: number, ring: XY[]): XY[] {
    const { xy, pathStarts } = this.geometry;
    const [from, to] = [pathStarts[old], pathStarts[old + 1]];
    let at = -1;
    for (let vertex = from; vertex < to; vertex++) {
      if (vertex > from && equalAt(xy, vertex, vertex - 1)) continue;
      if (++at === ring.length || ring[at][0] !== xy[2 * vertex] || ring[at][1] !== xy[2 * vertex + 1]) return ring;
    }
    return at === ring.length - 1 ? Array.from({ length: to - from }, (_, i) => pointAt(xy, from + i)) : ring;
  }

  /** The first vertex of an old edge between two points, either way round; -1 if there is none. */
  private edgeBetween(a: XY, b: XY): number {
    return (
      this.finder.at(a).find((vertex) => this.leadsTo(vertex, b)) ??
      this.finder.at(b).find((vertex) => this.leadsTo(vertex, a)) ??
      -1
    );
  }

  /** Whether the next different vertex of its ring is at a point. */
  private leadsTo(vertex: number, point: XY): boolean {
    const { xy, pathStarts } = this.geometry;
    let next = vertex + 1;
    while (2 * next < xy.length && equalAt(xy, next, vertex)) next++;
    return (
      xy[2 * next] === point[0] &&
      xy[2 * next + 1] === point[1] &&
      next < pathStarts[rangeHolding(pathStarts, vertex) + 1]
    );
  }
}

const startingAt = (closed: readonly XY[], at: number): XY[] => closed.slice(at, -1).concat(closed.slice(0, at + 1));

function goesStraightOn(ring: readonly XY[], from: number, at: number): boolean {
  const a = ring[from];
  const b = ring[at];
  return at + 1 < ring.length && orient(a[0], a[1], b[0], b[1], ring[at + 1][0], ring[at + 1][1]) === 0;
}
