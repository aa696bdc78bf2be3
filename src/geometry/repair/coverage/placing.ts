// Where a new corner goes, if not simply to the nearest point of the grid.
import { rangeHolding } from '../../../util/collections.js';
import { decimalsOf } from '../../../util/decimals.js';
import { forEachRing } from '../../areas/area.js';
import { OUTSIDE } from '../../areas/arrangement.js';
import { pointAt } from '../../flat-geometry.js';
import type { FlatGeometry, XY } from '../../flat-geometry.js';
import { SegmentTree } from '../../index/segment-tree.js';
import { equalAt, orient } from '../../predicates.js';
import type { Grid } from '../grid.js';
import type { Borders } from './borders.js';
import type { Plan } from './plan.js';

/** A corner may go this many cells from its place. */
const NEAR = 1.5;

type Edge = readonly [from: XY, to: XY];

export interface Placement {
  /** By node. */
  readonly places: ReadonlyMap<number, XY>;
  /** Where a corner cannot be put on a locked edge, so that a hair of a fault remains beside it. */
  readonly misses: readonly XY[];
}

/** The new corners that go to a vertex beside them, or that are on a locked edge. */
export function placeCorners(plan: Plan, borders: Borders, grid: Grid, maxDecimals: number): Placement {
  const { xy, origins, covers, isCorner } = borders;
  const { isVertex, faces } = plan.arrangement;
  const placeOf = (node: number): XY => pointAt(xy, node);
  const isNew = (node: number): boolean => isCorner[node] === 1 && !isVertex[node];
  const [places, misses] = [new Map<number, XY>(), [] as XY[]];
  // On an exact grid, the nearest point is the vertex anyway.
  for (let side = 0; side < origins.length && !grid.isExact; side++) {
    const [node, other] = [origins[side], origins[side ^ 1]];
    if (isNew(node) && isVertex[other] && cellsBetween(placeOf(node), placeOf(other), grid) <= NEAR)
      places.set(node, placeOf(other));
  }

  const onLocked = new Set<number>();
  plan.areas.forEach(({ geometry, isLocked }, owner) => {
    const outline = isLocked ? Array.from(borders.outlineOf(owner)) : [];
    const corners = outline.map((side) => origins[side]).filter(isNew);
    if (corners.length === 0) return;
    const edges = new LockedEdges(geometry);
    const nodesOf = (sides: number[]): Set<number> =>
      new Set(sides.flatMap((side) => [origins[side], origins[side ^ 1]]));
    const openSides = outline.filter((side) => covers[side ^ 1].length === 0);
    const [open, outer] = [openSides, openSides.filter((side) => faces[side ^ 1] === OUTSIDE)].map(nodesOf);
    for (const node of corners) {
      const [place, edge] = [placeOf(node), edges.through(placeOf(node))];
      const exact = exactlyOn(edge, place, grid, maxDecimals);
      // It stays on the side where the fault was, so that no fault of another kind takes its place.
      const side = !open.has(node) && !wasBesideGap(plan, node) ? 1 : -1;
      places.set(node, exact ?? gridAround(place, grid).find((point) => sideOf(edge, point) === side)!);
      if (onLocked.has(node) || !(exact || outer.has(node))) misses.push(place);
      onLocked.add(node);
    }
  });
  return { places, misses };
}

const cellsBetween = (a: XY, b: XY, { scale }: Grid): number => scale * Math.hypot(a[0] - b[0], a[1] - b[1]);

/** A node that dividing a gap has added was in that. */
function wasBesideGap(
  { arrangement: { firstLeaving, firstArrival, arrivals, faces, covers } }: Plan,
  node: number,
): boolean {
  if (node + 1 >= firstLeaving.length) return true;
  const edges = Array.from(arrivals.subarray(firstArrival[node], firstArrival[node + 1]));
  for (let edge = firstLeaving[node]; edge < firstLeaving[node + 1]; edge++) edges.push(edge);
  return edges.some((edge) => covers[faces[2 * edge]].length === 0 || covers[faces[2 * edge + 1]].length === 0);
}

const sideOf = ([from, to]: Edge, point: XY): number => Math.sign(orient(...from, ...to, ...point));

/** The nine points of the grid around a place, the nearest first. */
const gridAround = (place: XY, grid: Grid): XY[] =>
  [-1, 0, 1]
    .flatMap((dx) => [-1, 0, 1].map((dy) => grid.centre([place[0] + dx / grid.scale, place[1] + dy / grid.scale])))
    .sort((a, b) => cellsBetween(place, a, grid) - cellsBetween(place, b, grid));

/** A locked edge cannot bend, and a sloping one seldom has a point near a place that can be written. */
function exactlyOn(edge: Edge, place: XY, grid: Grid, maxDecimals: number): XY | undefined {
  const [from, to] = edge;
  // Halving an edge is exact for as long as the digits last, as they do for whole metres.
  const steps = 2 ** Math.ceil(Math.log2(Math.max(1, cellsBetween(from, to, grid))));
  const fraction = Math.round((steps * cellsBetween(from, place, grid)) / cellsBetween(from, to, grid)) / steps;
  const halved = from.map((start, axis) => start + fraction * (to[axis] - start)) as XY;
  const fits = halved.every((ordinate) => decimalsOf(ordinate) <= maxDecimals);
  return [from, to, ...gridAround(place, grid), ...(fits ? [halved] : [])].find(
    (point) => sideOf(edge, point) === 0 && cellsBetween(place, point, grid) <= NEAR,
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
  through(place: XY): Edge {
    const { xy, pathStarts } = this.geometry;
    const { segment } = this.tree.nearest(...place, { reach: Infinity, xScale: 1, yScale: 1 }, () => true)!;
    const [a, b] = [pointAt(xy, segment), pointAt(xy, segment + 1)];
    return this.weights[rangeHolding(pathStarts, segment)] > 0 ? [a, b] : [b, a];
  }
}
