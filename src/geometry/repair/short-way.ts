// When an edge of over 180° is meant to go the short way, across the antimeridian. docs/repair.md has the same list.
//
// A line goes the short way, unless it is one level edge across the world, as a tropic is; it jumps out and back at one
// vertex, or at its end, as with a lost minus sign; or it is the outline of much of the world.
//
// A ring goes the short way if a jump crosses its other edges, or if it has holes and all lie along the short way. It
// does so too if it is wound against its layer, the short way gives a compact footprint that circles no pole, and no
// hole lies along the long way. A mask, a band or an extent of most of the world goes the long way. The rest is in doubt.
import { boxOf } from '../box.js';
import { isAlongPole, jumpsOf } from '../degrees.js';
import type { West } from '../degrees.js';
import { equalAt } from '../predicates.js';
import { areaSign } from '../winding.js';

/** In degrees. The footprint of a scene, an island or a sector is no larger. */
const [MAX_WIDTH, MAX_HEIGHT] = [90, 60];
/** What a band leaves of the world is a strip, far taller than it is wide. */
const MAX_SLENDERNESS = 2;
/** An end that is this far from its neighbour, and a tenth as far with its sign changed, has lost its sign. */
const MIN_ASTRAY = 20;

export type Way = 'short' | 'long' | 'doubtful';
export type LineDoubt = 'level' | 'lostSign' | 'outline';

/** The edges on which a path would cross. If any does, so does each from edge to edge of the map. */
export function crossingEdges(xy: Float64Array, west: West): number[] {
  const isRing = xy.length > 6 && equalAt(xy, 0, xy.length / 2 - 1);
  // With one left out, an island whose vertices on the meridian have either sign would seem to circle a pole.
  if (jumpsOf(xy, west, isRing ? 1 : 2).length === 0) return [];
  const edges: number[] = [];
  for (let i = 0; 2 * i + 2 < xy.length; i++)
    if (Math.abs(xy[2 * i + 2] - xy[2 * i]) > 180 && !isAlongPole(xy, i)) edges.push(i);
  return edges;
}

/** 1 if the short way along an edge leaves the map in the east, and -1 if in the west. */
export const stepOf = (xy: Float64Array, edge: number): number => Math.sign(xy[2 * edge] - xy[2 * edge + 2]);

/** What a closed path covers if it goes the short way. */
class Footprint {
  readonly circlesPole: boolean;
  readonly isCompact: boolean;
  /** Whether it is only the strip that a box around most of the world leaves out. */
  readonly isRemainder: boolean;
  private readonly west: number;
  private readonly width: number;

  constructor(xy: Float64Array, edges: readonly number[]) {
    const unrolled = xy.slice();
    const crosses = new Set(edges);
    let turns = 0;
    for (let vertex = 1; 2 * vertex < xy.length; vertex++) {
      if (crosses.has(vertex - 1)) turns += stepOf(xy, vertex - 1);
      unrolled[2 * vertex] += 360 * turns;
    }
    const [west, south, east, north] = boxOf(unrolled);
    const [width, height] = [east - west, north - south];
    const isSlender = height > MAX_SLENDERNESS * width;
    [this.west, this.width, this.circlesPole] = [west, width, turns !== 0];
    this.isCompact = turns === 0 && width <= MAX_WIDTH && height <= MAX_HEIGHT && !isSlender;
    this.isRemainder = turns === 0 && height > MAX_HEIGHT && isSlender;
  }

  spans(ring: Float64Array): boolean {
    return ring.every((x, i) => i % 2 === 1 || (((x - this.west) % 360) + 360) % 360 <= this.width);
  }
}

export interface RingSigns {
  /** Closed. */
  readonly xy: Float64Array;
  readonly edges: readonly number[];
  readonly holes: readonly Float64Array[];
  /** Whether one of those edges meets an edge that does not jump, on the flat map. */
  readonly isCrossedByJump: boolean;
  /** Whether a hole lies outside it on the flat map. */
  readonly hasStrayHole: boolean;
  /** The way that such a ring runs in its layer, 1 or -1; 0 if that is not to count. */
  readonly winding: number;
}

export function wayOfRing({ xy, edges, holes, isCrossedByJump, hasStrayHole, winding }: RingSigns): Way {
  const footprint = new Footprint(xy, edges);
  const { circlesPole, isCompact, isRemainder } = footprint;
  if (!circlesPole && !holes.every((hole) => footprint.spans(hole))) return isCrossedByJump ? 'doubtful' : 'long';
  if (isCrossedByJump || (hasStrayHole && !circlesPole)) return isRemainder ? 'doubtful' : 'short';
  if (!isCompact) return 'long';
  return areaSign(xy, 0, xy.length / 2) * winding <= 0 ? 'short' : 'doubtful';
}

/** Why a line may not be meant to go the short way, if it may not. */
export function doubtOfLine(xy: Float64Array, edges: readonly number[]): LineDoubt | undefined {
  const corners = Array.from({ length: xy.length / 2 }, (_, i) => i).filter((i) => i === 0 || !equalAt(xy, i, i - 1));
  const [x, y] = [0, 1].map((axis) => (vertex: number) => xy[2 * vertex + axis]);
  if (corners.length === 2) return y(corners[0]) === y(corners[1]) ? 'level' : undefined;
  const isAstray = (end: number, next: number): boolean => {
    const [dx, dy] = [Math.abs(x(end) - x(next)), y(end) - y(next)];
    return dx > 180 && Math.hypot(360 - dx, dy) > Math.max(MIN_ASTRAY, 10 * Math.hypot(x(end) + x(next), dy));
  };
  if (equalAt(xy, 0, xy.length / 2 - 1)) {
    const { isCompact, circlesPole } = new Footprint(xy, edges);
    const areLevel = edges.every((edge) => y(edge) === y(edge + 1));
    if (!isCompact && !circlesPole && areLevel) return 'outline';
  } else if (isAstray(corners[0], corners[1]) || isAstray(corners.at(-1)!, corners.at(-2)!)) return 'lostSign';
  return jumpsOutAndBack(xy, edges) ? 'lostSign' : undefined;
}

/** Whether one vertex lies across the meridian from both its neighbours. One on the meridian is the same with either sign. */
function jumpsOutAndBack(xy: Float64Array, edges: readonly number[]): boolean {
  return edges.slice(1).some((back, i) => {
    const out = edges[i];
    for (let vertex = out + 1; vertex < back; vertex++) if (!equalAt(xy, vertex, back)) return false;
    return xy[2 * back] % 180 !== 0;
  });
}
