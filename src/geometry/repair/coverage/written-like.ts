// Gives an area's new polygons the order, starts, windings and repeated vertices of the old, so that the diff is small.
import { rangeHolding } from '../../../util/collections.js';
import { pointAt } from '../../flat-geometry.js';
import type { FlatGeometry, XY } from '../../flat-geometry.js';
import { equalAt } from '../../predicates.js';
import { VertexFinder } from '../../vertex-finder.js';
import { areaSign } from '../../winding.js';

interface Written {
  readonly ring: XY[];
  /** Its first old vertex. */
  readonly rank: number;
  readonly winding: number;
}

const byRank = (a: Pick<Written, 'rank'>, b: Pick<Written, 'rank'>): number => a.rank - b.rank || 0;

/** `fresh` has its shells counter-clockwise. Undefined if it comes to what `old` is already. */
export function writtenLike(old: FlatGeometry, fresh: FlatGeometry): XY[][][] | undefined {
  const finder = new VertexFinder(old.xy);
  const polygons = fresh.partStarts.slice(1).map((end, part) => {
    const shell = writeRing(old, finder, fresh, fresh.partStarts[part], undefined);
    const holes: Written[] = [];
    for (let hole = fresh.partStarts[part] + 1; hole < end; hole++)
      holes.push(writeRing(old, finder, fresh, hole, shell.winding));
    return { rank: shell.rank, rings: [shell, ...holes.sort(byRank)].map(({ ring }) => ring) };
  });
  const written = polygons.sort(byRank).map(({ rings }) => rings);
  let at = 0;
  const isOld = (point: XY): boolean => point[0] === old.xy[at++] && point[1] === old.xy[at++];
  const isSame = written.every((rings) => rings.every((ring) => ring.every(isOld))) && at === old.xy.length;
  return isSame ? undefined : written;
}

/** `shellWinding` is given for a hole. */
function writeRing(
  old: FlatGeometry,
  finder: VertexFinder,
  fresh: FlatGeometry,
  ring: number,
  shellWinding: number | undefined,
): Written {
  const isShell = shellWinding === undefined;
  const points: XY[] = [];
  for (let vertex = fresh.pathStarts[ring]; vertex + 1 < fresh.pathStarts[ring + 1]; vertex++)
    points.push(pointAt(fresh.xy, vertex));
  const found = points.map((point) => finder.at(point));
  const model = modelOf(old, found, isShell);
  const [from, to] = model === undefined ? [0, 0] : [old.pathStarts[model], old.pathStarts[model + 1]];
  const winding =
    from < to ? areaSign(old.xy, from, to) : isShell ? areaSign(old.xy, 0, old.pathStarts[1]) : -shellWinding;
  const vertices = found.map((here) => here.find((vertex) => vertex >= from && vertex < to) ?? Infinity);
  const start = vertices.reduce((first, vertex, i) => (vertex < vertices[first] ? i : first), 0);

  const written: XY[] = [];
  const addWithRepeats = (point: XY, vertex: number, way: number): void => {
    written.push(point);
    for (let next = vertex + way; next >= from && next < to && equalAt(old.xy, next, vertex); next += way)
      written.push(point);
  };
  const step = winding > 0 === isShell ? 1 : points.length - 1;
  for (let i = 0, at = start; i < points.length; i++, at = (at + step) % points.length)
    addWithRepeats(points[at], vertices[at], 1);
  addWithRepeats(points[start], vertices[start] === from ? to - 1 : Infinity, -1);
  return { ring: written, rank: vertices[start], winding };
}

/** Of the old rings in the same role, the one that most of a ring's vertices are from. Rings that touch share a few. */
function modelOf(
  { pathStarts, partStarts }: FlatGeometry,
  found: readonly number[][],
  isShell: boolean,
): number | undefined {
  if (pathStarts.length === 2) return isShell ? 0 : undefined;
  const counts = new Map<number, number>();
  for (const vertex of found.flat()) {
    const ring = rangeHolding(pathStarts, vertex);
    counts.set(ring, (counts.get(ring) ?? 0) + 1);
  }
  const hasRole = (ring: number): boolean => (partStarts[rangeHolding(partStarts, ring)] === ring) === isShell;
  return [...counts].filter(([ring]) => hasRole(ring)).sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0];
}
