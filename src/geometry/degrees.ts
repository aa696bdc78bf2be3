import { decimalsOf } from '../util/decimals.js';
import type { Box } from './box.js';
import { equalAt } from './predicates.js';

export const isWithin = (box: Box, x: number, y: number): boolean =>
  box[0] >= -x && box[2] <= x && box[1] >= -y && box[3] <= y;

/** Whether coordinates are too large to be degrees, even swapped or continued past the antimeridian. */
export const looksProjected = (box: Box): boolean => !isWithin(box, 360, 180);

/** In degrees, about 20 m. Reprojection leaves a pole's latitude a little off, and some writers stop at 89.9999. */
const POLE_ROUNDING = 2e-4;

const isAtPole = (y: number): boolean => Math.abs(Math.abs(y) - 90) <= POLE_ROUNDING;

/** The longitude at which a map starts: -180, or 0 for data that runs from 0 to 360. */
export type West = -180 | 0;

/** In degrees. Reprojection leaves a coordinate on the edge of the map a few last digits beyond it. */
export const EDGE_ROUNDING = Number.EPSILON * 1e4;

/** A longitude some turns of the globe further east. Adding alone would leave digits that the data never had. */
export const turnedBy = (x: number, turns: number): number =>
  Number((x + 360 * turns).toFixed(Math.min(20, decimalsOf(x))));

/** Where the map starts that some degrees are on; undefined if they are on neither. */
export function westOf(box: Box): West | undefined {
  if (isWithin(box, 180 + EDGE_ROUNDING, 90 + EDGE_ROUNDING)) return -180;
  return box[0] >= 0 && isWithin(box, 360, 90 + EDGE_ROUNDING) ? 0 : undefined;
}

/**
 * The segments of a path that go the long way round, by their first vertices. One along a pole is deliberate. So is one
 * from edge to edge of the map, unless the path comes to it from inside the map, and goes on inside: with `sides` 1,
 * either of those will do.
 */
export function jumpsOf(xy: Float64Array, west: West = -180, sides: 1 | 2 = 2): number[] {
  const count = xy.length / 2;
  const isClosed = count > 3 && equalAt(xy, 0, count - 1);
  const isOnEdge = (vertex: number): boolean => xy[2 * vertex] === west || xy[2 * vertex] === west + 360;
  function goesInside(from: number, step: number): boolean {
    for (let i = 1; i < count; i++) {
      const vertex = isClosed ? (from + i * step + count) % count : from + i * step;
      if (vertex < 0 || vertex >= count) break;
      if (!equalAt(xy, vertex, from)) return !isOnEdge(vertex);
    }
    return false;
  }
  const jumps: number[] = [];
  for (let i = 0; i + 1 < count; i++) {
    if (Math.abs(xy[2 * i + 2] - xy[2 * i]) <= 180 || isAlongPole(xy, i)) continue;
    const spansMap = isOnEdge(i) && isOnEdge(i + 1);
    if (!spansMap || Number(goesInside(i, -1)) + Number(goesInside(i + 1, 1)) >= sides) jumps.push(i);
  }
  return jumps;
}

export const isAlongPole = (xy: Float64Array, segment: number): boolean =>
  isAtPole(xy[2 * segment + 1]) && isAtPole(xy[2 * segment + 3]) && xy[2 * segment + 1] * xy[2 * segment + 3] > 0;
