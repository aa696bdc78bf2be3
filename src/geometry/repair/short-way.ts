// When an edge of over 180° is meant to go the short way, across the antimeridian. docs/repair.md has the same list.
//
// A line goes the short way, unless it is one level edge across the world, as a tropic is; it jumps out and back at one
// vertex, or at its end, as with a lost minus sign; or it is the outline of much of the world.
//
// A ring goes the short way if a jump crosses its other edges, or if it has holes and all lie along the short way. It
// does so too if it is wound against its layer, the short way gives a compact footprint that circles no pole, and no
// hole lies along the long way. A mask, a band or an extent of most of the world goes the long way. The rest is in doubt,
// as is a ring with a vertex that has lost its sign, or a band of which a corner pokes through the long edge.
// Such a slip can make a jump cross another edge. So a crossing is no sign where the jumps are the ring's top and bottom.
import { boxOf } from '../box.js';
import { isAlongPole, jumpsOf } from '../degrees.js';
import type { West } from '../degrees.js';
import { equalAt } from '../predicates.js';
import { areaSign } from '../winding.js';

/** In degrees. The footprint of a scene, an island or a sector is no larger. The tropics are 47° apart. */
const [MAX_WIDTH, MAX_HEIGHT] = [60, 45];
/** What a band leaves of the world is a strip, far taller than it is wide. */
const MAX_SLENDERNESS = 2;
/** The ends of a level edge may have been rounded differently, by up to this many degrees. */
const LEVEL = 2e-4;
/** A vertex has lost its sign if it is so many degrees from its neighbour, and so many times nearer with the other sign. */
const ASTRAY = { inLine: [20, 10], inRing: [1, 10], alone: [1, 100] };
/** A band with a fault has this many times more ground than pokes through its edge. */
const MIN_BAND_TO_FAULT = 10;

export type Way = 'short' | 'long' | 'doubtful' | 'lostSign';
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

const isLevel = (xy: Float64Array, edge: number): boolean => Math.abs(xy[2 * edge + 1] - xy[2 * edge + 3]) <= LEVEL;

function isAstray(xy: Float64Array, edge: number, [minDegrees, minRatio]: readonly number[]): boolean {
  const [ax, ay, bx, by] = xy.subarray(2 * edge);
  const dx = Math.abs(ax - bx);
  return dx > 180 && Math.hypot(360 - dx, ay - by) > Math.max(minDegrees, minRatio * Math.hypot(ax + bx, ay - by));
}

/** Whether nearly all that a ring covers on the map lies between its jump and the pole, and a cap would leave it out. */
function liesPastJump(xy: Float64Array, [jump]: readonly number[]): boolean {
  const level = (xy[2 * jump + 1] + xy[2 * jump + 3]) / 2;
  let [north, south, latitudes] = [0, 0, 0];
  for (let i = 2; i < xy.length; i += 2) {
    const [width, y] = [Math.abs(xy[i] - xy[i - 2]), (xy[i + 1] + xy[i - 1]) / 2];
    if (width > 180) continue;
    north += width * Math.max(0, y - level);
    south += width * Math.max(0, level - y);
    latitudes += width * y;
  }
  return latitudes > 0 ? north > MIN_BAND_TO_FAULT * south : south > MIN_BAND_TO_FAULT * north;
}

/** What a closed path covers if it goes the short way. */
class Footprint {
  readonly circlesPole: boolean;
  readonly isCompact: boolean;
  /** Whether it is only the strip that a box around most of the world leaves out. */
  readonly isRemainder: boolean;
  /** Whether it jumps only along its top and its bottom, so that on the flat map it is a band, give or take a corner. */
  readonly mayBeBand: boolean;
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
    const isAtRim = (edge: number): boolean =>
      Math.min(xy[2 * edge + 1] - south, north - xy[2 * edge + 1]) < height / 20;
    const isBox = edges.every((edge) => isLevel(xy, edge) && isAtRim(edge));
    this.isRemainder = turns === 0 && height > MAX_HEIGHT && (isSlender || isBox);
    const runsAlong = (rim: number) => (edge: number) =>
      [edge, edge + 1].every((vertex) => MIN_BAND_TO_FAULT * Math.abs(xy[2 * vertex + 1] - rim) < height);
    this.mayBeBand = turns === 0 && edges.length === 2 && [south, north].every((rim) => edges.some(runsAlong(rim)));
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
  if (loneCorners(xy, edges).some((pair) => pair.every((edge) => isAstray(xy, edge, ASTRAY.inRing)))) return 'lostSign';
  const footprint = new Footprint(xy, edges);
  const { circlesPole, isCompact, isRemainder, mayBeBand } = footprint;
  if (!circlesPole && !holes.every((hole) => footprint.spans(hole))) return isCrossedByJump ? 'doubtful' : 'long';
  if (isCrossedByJump && circlesPole && liesPastJump(xy, edges)) return 'doubtful';
  if ((isCrossedByJump && !mayBeBand) || (hasStrayHole && !circlesPole)) return isRemainder ? 'doubtful' : 'short';
  if (!isCompact) return isCrossedByJump ? 'doubtful' : 'long';
  return areaSign(xy, 0, xy.length / 2) * winding <= 0 ? 'short' : 'doubtful';
}

/** Why a line may not be meant to go the short way, if it may not. */
export function doubtOfLine(xy: Float64Array, edges: readonly number[]): LineDoubt | undefined {
  const corners = Array.from({ length: xy.length / 2 }, (_, i) => i).filter((i) => i === 0 || !equalAt(xy, i, i - 1));
  if (corners.length === 2) {
    if (isLevel(xy, edges[0])) return 'level';
    return isAstray(xy, edges[0], ASTRAY.alone) ? 'lostSign' : undefined;
  }
  if (equalAt(xy, 0, xy.length / 2 - 1)) {
    const { isCompact, circlesPole } = new Footprint(xy, edges);
    const areLevel = edges.every((edge) => isLevel(xy, edge));
    if (!isCompact && !circlesPole && areLevel) return 'outline';
  } else if ([corners[1], corners.at(-1)!].some((end) => isAstray(xy, end - 1, ASTRAY.inLine))) return 'lostSign';
  // A vertex on the meridian is the same with either sign.
  return loneCorners(xy, edges).some(([, back]) => xy[2 * back] % 180 !== 0) ? 'lostSign' : undefined;
}

/** The two edges of each vertex that lies across the meridian from both its neighbours. It may start a closed path. */
function loneCorners(xy: Float64Array, edges: readonly number[]): [out: number, back: number][] {
  const last = xy.length / 2 - 1;
  const pairs = edges.slice(1).map((back, i): [number, number] => [edges[i], back]);
  if (edges.length > 1 && equalAt(xy, 0, last)) pairs.push([edges.at(-1)!, edges[0]]);
  return pairs.filter(([out, back]) => {
    const end = back > out ? back : back + last;
    for (let vertex = out + 1; vertex < end; vertex++) if (!equalAt(xy, vertex % last, back)) return false;
    return true;
  });
}
