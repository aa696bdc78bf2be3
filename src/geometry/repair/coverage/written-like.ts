// Gives an area's new polygons the order, starts, windings and repeated vertices of the old, so that the diff is small.
import { rangeHolding } from '../../../util/collections.js';
import type { FlatGeometry, XY } from '../../flat-geometry.js';
import { equalAt } from '../../predicates.js';
import { VertexFinder } from '../../vertex-finder.js';
import { areaSign } from '../../winding.js';

interface Written {
  readonly ring: XY[];
  /** Its first old vertex. */
  readonly rank: number;
  readonly sign: number;
}

/** `polygons` have their shells counter-clockwise. Undefined if they come to what the geometry is already. */
export function writtenLike(geometry: FlatGeometry, polygons: readonly XY[][][]): XY[][][] | undefined {
  const { xy, pathStarts, partStarts } = geometry;
  const finder = new VertexFinder(xy);
  const signOf = (ring: number): number => areaSign(xy, pathStarts[ring], pathStarts[ring + 1]);
  const isShell = (ring: number): boolean => partStarts[rangeHolding(partStarts, ring)] === ring;

  function write(closed: readonly XY[], shellSign?: number): Written {
    const points = closed.slice(0, -1);
    const olds = points.map((point) => finder.at(point));
    const old = mostCommonRing(olds, pathStarts, (ring) => isShell(ring) === (shellSign === undefined));
    const sign = old === undefined ? (shellSign === undefined ? signOf(0) : -shellSign) : signOf(old);
    const [from, to] = old === undefined ? [0, 0] : [pathStarts[old], pathStarts[old + 1]];
    let [start, rank] = [0, Infinity];
    olds.forEach((vertices, i) => {
      const vertex = vertices.find((other) => other >= from && other < to) ?? Infinity;
      if (vertex < rank) [start, rank] = [i, vertex];
    });
    const step = sign > 0 === (shellSign === undefined) ? 1 : points.length - 1;
    const ring: XY[] = [];
    for (let i = 0, at = start; i <= points.length; i++, at = (at + step) % points.length) {
      const inRing = olds[at].filter((vertex) => vertex >= from && vertex < to);
      const repeats =
        i === 0
          ? runFrom(inRing[0], 1)
          : i === points.length && rank === from
            ? runFrom(to - 1, -1)
            : i < points.length
              ? runFrom(inRing[0], 1)
              : 1;
      for (let count = 0; count < repeats; count++) ring.push(points[at]);
    }
    return { ring, rank, sign };

    function runFrom(vertex: number | undefined, direction: number): number {
      let count = 1;
      for (let next = vertex! + direction; next >= from && next < to && equalAt(xy, next, vertex!); next += direction)
        count++;
      return count;
    }
  }

  const byRank = (a: { rank: number }, b: { rank: number }): number => a.rank - b.rank || 0;
  const written = polygons
    .map(([outer, ...inner]) => {
      const { ring, rank, sign } = write(outer);
      const holes = inner.map((hole) => write(hole, sign)).sort(byRank);
      return { rank, rings: [ring, ...holes.map((hole) => hole.ring)] };
    })
    .sort(byRank)
    .map(({ rings }) => rings);
  const points = written.flat(2);
  const isSame = 2 * points.length === xy.length && points.every(([x, y], i) => x === xy[2 * i] && y === xy[2 * i + 1]);
  return isSame ? undefined : written;
}

/** Of the old rings in the same role, the one that most of a ring's vertices are from. Rings that touch share a few. */
function mostCommonRing(
  olds: readonly number[][],
  pathStarts: readonly number[],
  hasRole: (ring: number) => boolean,
): number | undefined {
  const counts = new Map<number, number>();
  for (const vertices of olds) {
    for (const ring of new Set(vertices.map((vertex) => rangeHolding(pathStarts, vertex))))
      counts.set(ring, (counts.get(ring) ?? 0) + 1);
  }
  return [...counts].filter(([ring]) => hasRole(ring)).sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0];
}
