// Narrow strips between areas that are open to the outside. Each pair of edges that face each other across the outside
// gives a patch that bridges it, and a strip is what the patches cover of the outside.
import { ensure } from '../../util/collections.js';
import { pointAt, polygonOf } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { SegmentTree } from '../index/segment-tree.js';
import { equalAt } from '../predicates.js';
import type { Ruler } from '../ruler.js';
import { Workspace } from '../workspace.js';
import type { Border, Gap } from './coverage.js';
import { byWeights, traceRegions } from './overlay.js';

/** Edges that part at a wider angle than this make a bay or a corner. */
const MIN_COSINE = Math.cos((15 * Math.PI) / 180);
/** A patch reaches this fraction of the width into the areas, so that a strip's sides are their edges and not its own. */
export const OVERHANG = 1e-3;
/** The weight of a patch. That of a border is 1. */
const PATCH = 2 ** 26;

export interface Strip extends Gap {
  /** The corners of the patches of all the strips. */
  readonly patches: readonly XY[][];
}

/** The strips of the outside, up to `width` wide and longer than they are wide, between the borders of different owners. */
export function openStrips(borders: readonly Border[], width: number, ruler: Ruler): Strip[] {
  const { xy, pathStarts } = polygonOf(borders.map(({ points }) => points));
  const patches = patchesAlong(xy, pathStarts, borders, width, ruler);
  if (patches.length === 0) return [];
  const regions = new Workspace().withSweep((sweep) => {
    borders.forEach((_, i) => sweep.chains.addPath(xy, pathStarts[i], pathStarts[i + 1], false));
    for (const corners of patches) sweep.chains.addPath(Float64Array.from(corners.flat()), 0, corners.length, true);
    const weights = [...borders.map(() => -1), ...patches.map(() => PATCH)];
    return traceRegions(sweep, byWeights(weights), (winding) => winding > 0 && winding % PATCH === 0, Infinity)!;
  });
  return regions.flatMap(({ rings, edges }) => {
    const owners = new Set<number>();
    let excess = 0;
    for (const { points, paths } of edges) {
      const along = paths.filter((path) => path < borders.length);
      for (const path of along) owners.add(borders[path].owner);
      excess += (along.length > 0 ? 1 : -1) * ruler.length(points);
    }
    return owners.size > 1 && excess > 0 ? { rings, owners: [...owners].sort((a, b) => a - b), patches } : [];
  });
}

/** Each edge is paired with the nearest that faces it from its ends and from its middle, so there are few for each. */
function patchesAlong(
  xy: Float64Array,
  pathStarts: readonly number[],
  borders: readonly Border[],
  width: number,
  ruler: Ruler,
): XY[][] {
  const owners = new Int32Array(xy.length / 2);
  const edges: number[] = [];
  borders.forEach(({ owner }, i) => {
    owners.fill(owner, pathStarts[i], pathStarts[i + 1]);
    for (let edge = pathStarts[i]; edge + 1 < pathStarts[i + 1]; edge++)
      if (!equalAt(xy, edge, edge + 1)) edges.push(edge);
  });
  const tree = new SegmentTree(xy, edges);
  const patches = new Map<number, XY[] | undefined>();
  const patchOf = (edge: number, other: number): XY[] | undefined =>
    ensure(patches, edge * owners.length + other, () => patchBetween(xy, edge, other, width, ruler));
  for (const edge of edges) {
    const [a, b] = [pointAt(xy, edge), pointAt(xy, edge + 1)];
    const faces = (other: number): boolean =>
      owners[other] !== owners[edge] && patchBetween(xy, edge, other, width, ruler) !== undefined;
    for (const [x, y] of [a, b, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]]) {
      const reach = width * (1 + OVERHANG);
      const other = tree.nearest(x, y, { reach, xScale: ruler.xScale(y), yScale: ruler.yScale }, faces)?.segment;
      if (other === undefined) continue;
      patchOf(edge, other);
      patchOf(other, edge);
    }
  }
  return [...patches.values()].filter((corners) => corners !== undefined);
}

/** The counter-clockwise corners of what lies square to the left of an edge, up to another that faces it within `width`. */
function patchBetween(xy: Float64Array, edge: number, other: number, width: number, ruler: Ruler): XY[] | undefined {
  const [x, y] = pointAt(xy, edge);
  const [endX, endY] = pointAt(xy, edge + 1);
  const [xScale, yScale] = [ruler.xScale((y + endY) / 2), ruler.yScale];
  const length = Math.hypot((endX - x) * xScale, (endY - y) * yScale);
  const [cos, sin] = [((endX - x) * xScale) / length, ((endY - y) * yScale) / length];
  const alongAndAcross = (vertex: number): XY => {
    const [dx, dy] = [(xy[2 * vertex] - x) * xScale, (xy[2 * vertex + 1] - y) * yScale];
    return [dx * cos + dy * sin, dy * cos - dx * sin];
  };
  const [[start, startGap], [end, endGap]] = [alongAndAcross(other + 1), alongAndAcross(other)];
  if (!(end - start > MIN_COSINE * Math.hypot(end - start, endGap - startGap))) return undefined;

  const slope = (endGap - startGap) / (end - start);
  const gapAt = (along: number): number => startGap + slope * (along - start);
  const overhang = OVERHANG * width;
  let [from, to] = [Math.max(0, start), Math.min(length, end)];
  const [least, most] = [gapAt(from), gapAt(to)].sort((a, b) => a - b);
  if (most <= 0 || least > width) return undefined;
  if (least < 0 || most > width) {
    const limits = [0, width].map((gap) => start + (gap - startGap) / slope);
    [from, to] = [Math.max(from, Math.min(...limits)), Math.min(to, Math.max(...limits))];
  }
  const corner = (along: number, across: number): XY => [
    x + (along * cos - across * sin) / xScale,
    y + (along * sin + across * cos) / yScale,
  ];
  const corners = [
    corner(from, -overhang),
    corner(to, -overhang),
    corner(to, gapAt(to) + overhang),
    corner(from, gapAt(from) + overhang),
  ];
  return from < to && corners.flat().every(Number.isFinite) ? corners : undefined;
}
