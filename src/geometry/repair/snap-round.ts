// Snap rounding. A point that moves to the grid takes its edges with it, which may then cross others. So each edge that
// moves, or that such a point moves past, is pulled taut around the vertices whose cells it passes: it keeps each on the
// side where it was, and bends at one only if it must. The rest of a coastline stays as it is, and no inlet is shut in vain.
import type { Box } from '../box.js';
import { distanceAt } from '../distance.js';
import { pointAt, polygonOf } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { BoxIndex } from '../index/box-index.js';
import { compareAt, equalAt, orient, orientAt } from '../predicates.js';
import { NONE } from '../sweep/status.js';
import type { Grid } from './grid.js';

/** A vertex can be this many cells from an edge that passes through its cell. */
const REACH = 1.5;

/** A vertex of the data where it was; a new point, which goes to the grid; and a point that has been put in its place. */
export const [OLD, NEW, PLACED] = [0, 1, 2];

/** Where a vertex is once it is rounded. */
interface Peg {
  readonly point: XY;
  /** The same in cells. */
  readonly x: number;
  readonly y: number;
  /** 1 if it has to stay on the left of an edge, -1 if on the right, and 0 if the edge has to go through it. */
  side: number;
}

/** The closed rings with their new points on the grid. Edges may coincide afterwards, but do not cross. */
export function snapRound(rings: readonly XY[][], grid: Grid, isOld: (point: XY) => boolean): XY[][] {
  const flat = polygonOf(rings);
  const kinds = rings.flat().map((point) => (isOld(point) ? OLD : NEW));
  const snapped = snapPaths(flat, kinds, grid);
  return rings.map((_, i) => snappedPath(snapped, flat.pathStarts[i], flat.pathStarts[i + 1]));
}

export interface Snapped {
  /** Where each vertex is now. */
  readonly xy: Float64Array;
  /** The vertices that some segments have to go through. */
  readonly bends: ReadonlyMap<number, readonly XY[]>;
}

export function snappedPath({ xy, bends }: Snapped, from: number, to: number): XY[] {
  const points: XY[] = [];
  for (let vertex = from; vertex < to; vertex++) {
    points.push(pointAt(xy, vertex));
    for (const bend of bends.get(vertex) ?? []) points.push(bend);
  }
  return points;
}

/** `kinds` has that of each vertex. */
export function snapPaths(
  { xy: plain, pathStarts }: Pick<FlatGeometry, 'xy' | 'pathStarts'>,
  kinds: ArrayLike<number>,
  grid: Grid,
): Snapped {
  const bends = new Map<number, XY[]>();
  const moved: number[] = [];
  for (let vertex = 0; vertex < kinds.length; vertex++) if (kinds[vertex] !== OLD) moved.push(vertex);
  if (moved.length === 0) return { xy: plain, bends };
  const xy = new Float64Array(plain.length);
  for (let i = 0; i < xy.length; i++) xy[i] = grid.scaled(plain[i]);
  const boxAt = (vertex: number): Box => [xy[2 * vertex], xy[2 * vertex + 1], xy[2 * vertex], xy[2 * vertex + 1]];
  const all = new BoxIndex(kinds.length, boxAt);
  const onlyMoved = new BoxIndex(moved.length, (i) => boxAt(moved[i]));

  /** All the new points in a cell go to one place: a vertex of the data if it has one, else its centre. */
  function targetOf(vertex: number): XY {
    const x = Math.round(xy[2 * vertex]);
    const y = Math.round(xy[2 * vertex + 1]);
    let old = NONE;
    for (const other of all.search([x - 0.5, y - 0.5, x + 0.5, y + 0.5])) {
      const isHere = kinds[other] !== NEW && xy[2 * other] < x + 0.5 && xy[2 * other + 1] < y + 0.5;
      if (isHere && (old === NONE || compareAt(xy, other, old) < 0)) old = other;
    }
    return old === NONE ? grid.centre(pointAt(plain, vertex)) : pointAt(plain, old);
  }
  const rounded = plain.slice();
  for (const vertex of moved) if (kinds[vertex] === NEW) rounded.set(targetOf(vertex), 2 * vertex);
  const pegOf = (vertex: number, side: number): Peg => {
    const point = pointAt(rounded, vertex);
    return { point, x: grid.scaled(point[0]), y: grid.scaled(point[1]), side };
  };

  function bendsOf(segment: number): XY[] | undefined {
    // From the lesser end, so that two neighbours, which run opposite ways, agree.
    const from = compareAt(xy, segment, segment + 1) < 0 ? segment : segment + 1;
    const to = 2 * segment + 1 - from;
    const pegs: Peg[] = [];
    const addPeg = (vertex: number): void => {
      if (equalAt(xy, vertex, from) || equalAt(xy, vertex, to)) return;
      if (passesCell(xy, segment, Math.round(xy[2 * vertex]), Math.round(xy[2 * vertex + 1])))
        pegs.push(pegOf(vertex, sideOf(xy, from, to, vertex)));
    };
    const isStill = kinds[from] === OLD && kinds[to] === OLD;
    if (isStill) onlyMoved.visitAlong(xy, from, to, REACH, (i) => addPeg(moved[i]));
    else all.visitAlong(xy, from, to, REACH, addPeg);
    if (pegs.length === 0) return undefined;
    const first = pegOf(from, 0);
    const last = pegOf(to, 0);
    if (isStill && pegs.every((peg) => strainOf(first, last, peg) < 0)) return undefined;
    if (isStill) all.visitAlong(xy, from, to, REACH, addPeg);
    const route = isSamePlace(first, last) ? [] : taut(first, last, inOrder(first, last, pegs)).slice(1, -1);
    return (from === segment ? route : route.reverse()).map(({ point }) => point);
  }

  for (let path = 1; path < pathStarts.length; path++) {
    for (let segment = pathStarts[path - 1]; segment + 1 < pathStarts[path]; segment++) {
      const points = bendsOf(segment);
      if (points?.length) bends.set(segment, points);
    }
  }
  return { xy: rounded, bends };
}

const isSamePlace = (a: Peg, b: Peg): boolean => a.x === b.x && a.y === b.y;

/** 0 also for a vertex that is so near the line that rounding a crossing to a double may have changed its side. */
function sideOf(xy: Float64Array, from: number, to: number, vertex: number): number {
  const turn = orientAt(xy, from, to, vertex);
  const noise = 2 * Number.EPSILON * (Math.abs(xy[2 * vertex]) + Math.abs(xy[2 * vertex + 1]));
  return Math.abs(turn) > noise * distanceAt(xy, from, to) ? Math.sign(turn) : 0;
}

/** How far a peg is on the wrong side of a straight way. Negative if the way can pass it by. */
const strainOf = (from: Peg, to: Peg, { x, y, side }: Peg): number =>
  side === 0 ? Infinity : -side * orient(from.x, from.y, to.x, to.y, x, y);

/** The pegs between the ends of a segment that runs to the right, each place once. */
function inOrder(first: Peg, last: Peg, pegs: readonly Peg[]): Peg[] {
  const [dx, dy] = [last.x - first.x, last.y - first.y];
  const compare = (a: Peg, b: Peg): number => (a.x - b.x) * dx + (a.y - b.y) * dy || a.x - b.x || a.y - b.y;
  const distinct: Peg[] = [];
  for (const peg of pegs.filter((one) => compare(first, one) < 0 && compare(one, last) < 0).sort(compare)) {
    const before = distinct.at(-1);
    if (!before || !isSamePlace(before, peg)) distinct.push(peg);
    else if (before.side !== peg.side) before.side = 0;
  }
  return distinct;
}

/** The shortest way from one end to the other that leaves each peg on its side. */
function taut(first: Peg, last: Peg, pegs: readonly Peg[]): Peg[] {
  const all = [first, ...pegs, last];
  const route = [first];
  const ahead = [...all.keys()].filter((i) => i > 0 && all[i].side === 0).reverse();
  for (let from = 0; ahead.length > 0;) {
    const to = ahead.at(-1)!;
    let [worst, most] = [to, 0];
    for (let i = from + 1; i < to; i++) {
      const strain = strainOf(all[from], all[to], all[i]);
      if (strain >= most) [worst, most] = [i, strain];
    }
    if (worst < to) ahead.push(worst);
    else {
      from = ahead.pop()!;
      route.push(all[from]);
    }
  }
  return route;
}

/** Whether a segment has a point in the cell about (x, y), which has its lower and left edges but not the other two. */
function passesCell(xy: Float64Array, segment: number, x: number, y: number): boolean {
  const [ax, ay, bx, by] = [xy[2 * segment], xy[2 * segment + 1], xy[2 * segment + 2], xy[2 * segment + 3]];
  const [left, bottom, right, top] = [x - 0.5, y - 0.5, x + 0.5, y + 0.5];
  if (Math.min(ax, bx) >= right || Math.max(ax, bx) < left || Math.min(ay, by) >= top || Math.max(ay, by) < bottom)
    return false;
  const turnTo = (cornerX: number, cornerY: number): number => orient(ax, ay, bx, by, cornerX, cornerY);
  const sides = [turnTo(left, bottom), turnTo(right, bottom), turnTo(left, top), turnTo(right, top)];
  return sides[0] === 0 || (Math.min(...sides) < 0 && Math.max(...sides) > 0);
}
