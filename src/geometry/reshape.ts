// Copies of a geometry with vertices added or moved. Whatever gives an edge a neighbour's vertex does it here.
import { pointAt } from './flat-geometry.js';
import type { FlatGeometry, XY } from './flat-geometry.js';
import { compareAt, comparePoints } from './predicates.js';
import { Ruler } from './ruler.js';

export interface InsertOptions {
  /** Says which of two places beside an edge comes first. */
  readonly ruler?: Ruler;
  /** If false, a new vertex has only x and y. */
  readonly interpolates?: boolean;
}

/**
 * A line or polygon with more vertices, which are given in any order for each edge, by its first vertex. Each gets the
 * Z and M that its edge has there.
 */
export function withVertices(
  geometry: FlatGeometry,
  added: ReadonlyMap<number, readonly XY[]>,
  { ruler = Ruler.planar, interpolates = true }: InsertOptions = {},
): FlatGeometry {
  const { type, xy, z, m, pathStarts, partStarts } = geometry;
  const [newXY, newZ, newM, newStarts]: number[][] = [[], [], [], [0]];
  for (let path = 1; path < pathStarts.length; path++) {
    for (let vertex = pathStarts[path - 1]; vertex < pathStarts[path]; vertex++) {
      newXY.push(xy[2 * vertex], xy[2 * vertex + 1]);
      if (z) newZ.push(z[vertex]);
      if (m) newM.push(m[vertex]);
      const places = added.get(vertex);
      if (!places) continue;
      for (const place of inOrderAlong(xy, vertex, places, ruler)) {
        newXY.push(...place);
        if (z) newZ.push(interpolates ? ordinateAt(xy, z, vertex, place) : NaN);
        if (m) newM.push(interpolates ? ordinateAt(xy, m, vertex, place) : NaN);
      }
    }
    newStarts.push(newXY.length / 2);
  }
  return {
    type,
    xy: Float64Array.from(newXY),
    z: z && Float64Array.from(newZ),
    m: m && Float64Array.from(newM),
    pathStarts: newStarts,
    partStarts,
  };
}

/**
 * A geometry with each vertex where `targetOf` sends its place, or the geometry itself if it sends none. Vertices at one
 * place go together, so a ring stays closed. They keep their Z and M.
 */
export function withMoves(geometry: FlatGeometry, targetOf: (place: XY) => XY | undefined): FlatGeometry {
  const { type, xy, z, m, pathStarts, partStarts } = geometry;
  let moved: Float64Array | undefined;
  for (let vertex = 0; 2 * vertex < xy.length; vertex++) {
    const target = targetOf(pointAt(xy, vertex));
    if (!target) continue;
    moved ??= xy.slice();
    moved.set(target, 2 * vertex);
  }
  return moved ? { type, xy: moved, z, m, pathStarts, partStarts } : geometry;
}

/** The Z or M that an edge has at a place on or beside it. It is never beyond those of the ends. */
export function ordinateAt(xy: Float64Array, ordinates: Float64Array, edge: number, [x, y]: XY): number {
  const [before, after] = [edge, edge + 1].map((end) => Math.hypot(xy[2 * end] - x, xy[2 * end + 1] - y));
  return ordinates[edge] + ((ordinates[edge + 1] - ordinates[edge]) * before) / (before + after);
}

/** Measured from the lesser end, so that two neighbours, which run opposite ways, agree despite rounding. */
export function inOrderAlong(xy: Float64Array, segment: number, places: readonly XY[], ruler: Ruler): XY[] {
  const isForward = compareAt(xy, segment, segment + 1) < 0;
  const [[ax, ay], [bx, by]] = (isForward ? [segment, segment + 1] : [segment + 1, segment]).map((end) =>
    pointAt(xy, end),
  );
  const squash = (ruler.xScale((ay + by) / 2) / ruler.yScale) ** 2;
  const along = ([x, y]: XY): number => (x - ax) * (bx - ax) * squash + (y - ay) * (by - ay);
  const sorted = places.toSorted((a, b) => along(a) - along(b) || comparePoints(...a, ...b));
  return isForward ? sorted : sorted.reverse();
}
