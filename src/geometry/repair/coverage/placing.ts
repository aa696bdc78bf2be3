// Where a new corner goes, if not simply to the nearest point of the grid.
import { ensure } from '../../../util/collections.js';
import { forEachRing } from '../../areas/area.js';
import { pointAt } from '../../flat-geometry.js';
import type { FlatGeometry, XY } from '../../flat-geometry.js';
import { SegmentTree } from '../../index/segment-tree.js';
import { equalAt, orient } from '../../predicates.js';
import { decimalsOf } from '../../../util/decimals.js';
import { rangeHolding } from '../../../util/collections.js';
import type { Grid } from '../grid.js';
import type { Borders } from './borders.js';
import type { Plan } from './plan.js';

/** A corner on a locked edge may go this many cells from its place. */
const NEAR = 1.5;

/** The new corners that go to a vertex beside them, or that are on a locked edge. */
export function placedCorners(plan: Plan, borders: Borders, grid: Grid, maxDecimals: number): Map<number, XY> {
  const { xy, origins, covers, isCorner, outlines } = borders;
  const { isVertex } = plan.arrangement;
  const placeOf = (node: number): XY => [xy[2 * node], xy[2 * node + 1]];
  const isNew = (node: number): boolean => isCorner[node] === 1 && !isVertex[node];
  const nearVertices = new Map<number, XY[]>();
  for (let side = 0; side < origins.length; side++) {
    const [node, other] = [origins[side], origins[side ^ 1]];
    if (isNew(node) && isVertex[other] && cellsBetween(placeOf(node), placeOf(other), grid) <= NEAR)
      ensure(nearVertices, node, () => []).push(placeOf(other));
  }

  const placed = new Map<number, XY>();
  // On an exact grid, the nearest point is the vertex anyway.
  for (const [node, [vertex]] of grid.isExact ? [] : nearVertices) placed.set(node, vertex);
  plan.areas.forEach(({ geometry, isLocked }, owner) => {
    if (!isLocked) return;
    const open = new Set(
      outlines[owner]
        .filter((side) => covers[side ^ 1].length === 0)
        .flatMap((side) => [origins[side], origins[side ^ 1]]),
    );
    let edges: LockedEdges | undefined;
    for (const node of outlines[owner].map((side) => origins[side]).filter(isNew)) {
      const [place, side] = [placeOf(node), !open.has(node) && wasInOverlap(plan, node) ? 1 : -1];
      const edge = (edges ??= new LockedEdges(geometry)).through(place);
      placed.set(node, onLockedEdge(place, edge, side, nearVertices.get(node) ?? [], grid, maxDecimals));
    }
  });
  return placed;
}

const cellsBetween = (a: XY, b: XY, { scale }: Grid): number => scale * Math.hypot(a[0] - b[0], a[1] - b[1]);

function wasInOverlap(
  { arrangement: { firstLeaving, firstArrival, arrivals, faces, covers } }: Plan,
  node: number,
): boolean {
  if (node + 1 >= firstLeaving.length) return false;
  const edges = arrivals.slice(firstArrival[node], firstArrival[node + 1]);
  for (let edge = firstLeaving[node]; edge < firstLeaving[node + 1]; edge++) edges.push(edge);
  return edges.some((edge) => covers[faces[2 * edge]].length > 1 || covers[faces[2 * edge + 1]].length > 1);
}

/**
 * A locked edge cannot bend, and a sloping one seldom has a point that can be written. Then a hair of the fault remains.
 * The corner stays on the `side` where that was, 1 for the inside, so that no fault of another kind takes its place.
 */
function onLockedEdge(
  place: XY,
  [from, to]: [XY, XY],
  side: number,
  vertices: readonly XY[],
  grid: Grid,
  maxDecimals: number,
): XY {
  const sideOf = (point: XY): number => Math.sign(orient(...from, ...to, ...point));
  const cellsTo = (point: XY): number => cellsBetween(place, point, grid);
  const around = [-1, 0, 1]
    .flatMap((dx) => [-1, 0, 1].map((dy) => grid.centre([place[0] + dx / grid.scale, place[1] + dy / grid.scale])))
    .sort((a, b) => cellsTo(a) - cellsTo(b));
  // Halving an edge is exact for as long as the digits last, as they do for whole metres.
  const steps = 2 ** Math.ceil(Math.log2(Math.max(1, cellsBetween(from, to, grid))));
  const fraction = Math.round((steps * cellsTo(from)) / cellsBetween(from, to, grid)) / steps;
  const halved = from.map((start, axis) => start + fraction * (to[axis] - start)) as XY;
  const exact = [
    from,
    to,
    ...around,
    ...(halved.every((ordinate) => decimalsOf(ordinate) <= maxDecimals) ? [halved] : []),
  ];
  return (
    exact.find((point) => sideOf(point) === 0 && cellsTo(point) <= NEAR) ??
    [...vertices, ...around].find((point) => sideOf(point) === side)!
  );
}

class LockedEdges {
  private readonly tree: SegmentTree;
  private readonly weights: number[] = [];

  constructor(private readonly geometry: FlatGeometry) {
    const segments: number[] = [];
    forEachRing(geometry, (from, to, weight) => {
      this.weights.push(weight);
      for (let vertex = from; vertex + 1 < to; vertex++)
        if (!equalAt(geometry.xy, vertex, vertex + 1)) segments.push(vertex);
    });
    this.tree = new SegmentTree(geometry.xy, segments);
  }

  /** The ends of the edge that a place is on, with the area on its left. */
  through(place: XY): [XY, XY] {
    const { xy, pathStarts } = this.geometry;
    const { segment } = this.tree.nearest(...place, { reach: Infinity, xScale: 1, yScale: 1 }, () => true)!;
    const [a, b] = [pointAt(xy, segment), pointAt(xy, segment + 1)];
    return this.weights[rangeHolding(pathStarts, segment)] > 0 ? [a, b] : [b, a];
  }
}
