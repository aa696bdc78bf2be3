// Snap rounding. A point that moves to the grid bends its edges, which may then cross others. So each edge that moves is
// led through every cell with a vertex in it that it passes, and each edge that passes such a cell moves too. That
// spreads only as far as it must: the rest of a coastline stays as it is.
import { ensure } from '../../util/collections.js';
import { pointAt, polygonOf } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { SegmentTree } from '../index/segment-tree.js';
import { equalAt, orient } from '../predicates.js';
import type { Grid } from './grid.js';

/** A vertex can be this many cells from an edge that passes through its cell. */
const REACH = 1.5;

/** A vertex of the data where it was; a new point, which goes to the grid; and a point that has been put in its place. */
export const [OLD, NEW, PLACED] = [0, 1, 2];

interface Cell {
  readonly x: number;
  readonly y: number;
  /** Where all that passes through the cell goes: a vertex of the data if it has one, else its centre. */
  readonly point: XY;
}

/** The closed rings with their new points on the grid. Edges may coincide afterwards, but do not cross. */
export function snapRound(rings: readonly XY[][], grid: Grid, isOld: (point: XY) => boolean): XY[][] {
  const flat = polygonOf(rings);
  const kinds = rings.flat().map((point) => (isOld(point) ? OLD : NEW));
  const routes = snappedRoutes(flat, kinds, grid);
  return rings.map((ring, i) =>
    ring.slice(1).flatMap((end, j) => routes.get(flat.pathStarts[i] + j) ?? [ring[j], end]),
  );
}

/** The points that each segment which moves goes through, ends included. `kinds` has that of each vertex. */
export function snappedRoutes(
  { xy: plain, pathStarts }: Pick<FlatGeometry, 'xy' | 'pathStarts'>,
  kinds: ArrayLike<number>,
  grid: Grid,
): Map<number, XY[]> {
  const xy = plain.map((ordinate) => grid.scaled(ordinate));
  const [segments, moving] = [[] as number[], new Set<number>()];
  for (let path = 1; path < pathStarts.length; path++) {
    for (let segment = pathStarts[path - 1]; segment + 1 < pathStarts[path]; segment++) {
      if (!equalAt(xy, segment, segment + 1)) segments.push(segment);
      if (kinds[segment] !== OLD || kinds[segment + 1] !== OLD) moving.add(segment);
    }
  }
  const routes = new Map<number, XY[]>();
  if (moving.size === 0) return routes;
  const tree = new SegmentTree(xy, segments);
  const measure = { reach: REACH, xScale: 1, yScale: 1 };
  const visitNear = (x: number, y: number, visit: (segment: number) => void): void =>
    tree.visitNear(x, y, measure, (segment) => (visit(segment), REACH));

  const cells = new Map<string, Cell>();
  function cellOf(vertex: number): Cell {
    const [x, y] = pointAt(xy, vertex).map(Math.round);
    return ensure(cells, `${x} ${y}`, () => {
      const passing: number[] = [];
      visitNear(x, y, (segment) => passesCell(xy, segment, x, y) && passing.push(segment));
      const isHere = (vertex: number): boolean =>
        Math.round(xy[2 * vertex]) === x && Math.round(xy[2 * vertex + 1]) === y;
      const old = passing
        .flatMap((segment) => [segment, segment + 1])
        .find((vertex) => isHere(vertex) && kinds[vertex] !== NEW);
      for (const segment of passing) {
        const endsThere = old !== undefined && (equalAt(xy, segment, old) || equalAt(xy, segment + 1, old));
        if (!endsThere || (isHere(segment) && isHere(segment + 1))) moving.add(segment);
      }
      return { x, y, point: old === undefined ? grid.centre(pointAt(plain, vertex)) : pointAt(plain, old) };
    });
  }

  // The set grows as cells come to be used.
  for (const segment of moving) {
    const [ax, ay, bx, by] = xy.subarray(2 * segment, 2 * segment + 4);
    const passed = new Set([cellOf(segment), cellOf(segment + 1)]);
    const tryEnds = (other: number): void => {
      for (const vertex of [other, other + 1])
        if (passesCell(xy, segment, Math.round(xy[2 * vertex]), Math.round(xy[2 * vertex + 1])))
          passed.add(cellOf(vertex));
    };
    if (passed.size > 1) tree.visitBeside(segment, { ...measure, maxSlope: Infinity }, Infinity, tryEnds);
    visitNear(ax, ay, tryEnds);
    visitNear(bx, by, tryEnds);
    const inOrder = [...passed].sort((a, b) => (a.x - b.x) * Math.sign(bx - ax) || (a.y - b.y) * Math.sign(by - ay));
    routes.set(
      segment,
      inOrder.map(({ point }) => point),
    );
  }
  return routes;
}

/** Whether a segment has a point in the cell about (x, y), which has its lower and left edges but not the other two. */
function passesCell(xy: Float64Array, segment: number, x: number, y: number): boolean {
  const [ax, ay, bx, by] = [xy[2 * segment], xy[2 * segment + 1], xy[2 * segment + 2], xy[2 * segment + 3]];
  const [left, bottom, right, top] = [x - 0.5, y - 0.5, x + 0.5, y + 0.5];
  if (Math.min(ax, bx) >= right || Math.max(ax, bx) < left || Math.min(ay, by) >= top || Math.max(ay, by) < bottom)
    return false;
  const sideOf = (cornerX: number, cornerY: number): number => orient(ax, ay, bx, by, cornerX, cornerY);
  const sides = [sideOf(left, bottom), sideOf(right, bottom), sideOf(left, top), sideOf(right, top)];
  return sides[0] === 0 || (Math.min(...sides) < 0 && Math.max(...sides) > 0);
}
