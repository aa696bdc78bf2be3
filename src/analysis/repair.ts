import type { Geometry, Position } from 'geojson';
import type { GeometryNode, Repair, RepairFunction, RepairStyle } from '../engine/rule.js';
import { pointAt, polygonOf } from '../geometry/flat-geometry.js';
import { equalAt, orientAt } from '../geometry/predicates.js';
import { cutLine, ringAroundEdge, wrapped } from '../geometry/repair/antimeridian.js';
import type { Journey } from '../geometry/repair/antimeridian.js';
import { gridsFor } from '../geometry/repair/grid.js';
import { repairPolygon } from '../geometry/repair/repair-polygon.js';
import type { RepairFailure } from '../geometry/repair/repair-polygon.js';
import { otherOrdinatesAt } from '../geometry/to-geojson.js';
import { VertexFinder } from '../geometry/vertex-finder.js';
import { rangeHolding } from '../util/collections.js';
import { planFor } from './short-way.js';
import type { Plan } from './short-way.js';
import { isValid, polygonFaults } from './validity.js';

const REASONS: Record<RepairFailure, string> = {
  noArea: 'it has no area, so nothing would be left of it',
  tooTangled: 'it is too tangled to tell what was meant',
  noValidRounding: 'no way of rounding its crossings gives a valid shape that is like it',
  unclearRole: 'one of its rings lies partly in another, or nearly on it, so it may be a hole or more ground',
  spillingHole: 'one of its holes reaches far out of the shell, so it may be more ground',
};
const NO_LENGTH = 'it has no length, so nothing would be left of it';
const VERTICAL = 'a part of it changes only in Z or M, as a riser does, and would be lost';
const IN_SPACE = 'its polygons look like the faces of a surface in space';

export interface RepairOptions {
  /** Every edge of over 180° is meant to go the short way. */
  readonly shortWay?: boolean;
}

/**
 * For a report's `repair`: the valid geometry that an invalid one means, cut at the antimeridian if it is clearly meant
 * to cross that; or why it cannot be repaired. It is worked out only when repairs are made.
 */
export const repairOf = (geometry: GeometryNode, options?: RepairOptions): Repair =>
  geometry.analyse(options?.shortWay ? repairShortWay : repairBySigns);

/** The same, with its longitudes brought within ±180, and cut there. */
export const wrapOf = (geometry: GeometryNode): Repair => geometry.analyse(wrap);

const repairBySigns = (geometry: GeometryNode): Repair => repairWith(geometry, false);
const repairShortWay = (geometry: GeometryNode): Repair => repairWith(geometry, true);

const SIGNS = { counterclockwise: 1, clockwise: -1 };

function repairWith(geometry: GeometryNode, shortWay: boolean): Repair {
  if (geometry.holds === 'Point') return 'a point has no shape to repair';
  const obstacle = obstacleTo(geometry);
  if (obstacle) return obstacle;
  const isSound = isValid(geometry);
  const planWith = (winding: number): Plan | string => {
    const plan = planFor(geometry, { winding, shortWay });
    if (plan.doubt && (isSound ? plan.cuts.size === 0 : plan.blocksRepair)) return plan.doubt;
    return plan.cuts.size === 0 && hasRiser(geometry) ? VERTICAL : plan;
  };
  // The way that its layer is wound is known only later.
  const atBest = planWith(0);
  if (typeof atBest === 'string') return atBest;
  const isUnlikely =
    atBest.cuts.size > 0 && typeof planWith(SIGNS[geometry.feature.shellWinding ?? 'counterclockwise']) === 'string';

  const repair: RepairFunction = (style) => {
    const plan = atBest.cuts.size > 0 ? planWith(SIGNS[style.winding]) : atBest;
    if (typeof plan === 'string') return plan;
    return rebuilt(
      geometry,
      plan.cuts.size > 0 || geometry.holds === 'Line' ? journeysOf(geometry, plan) : undefined,
      style,
    );
  };
  return Object.assign(repair, { keepsMeaning: !isSound, isUnlikely });
}

function wrap(geometry: GeometryNode): Repair {
  return (style) => {
    const plan = planFor(geometry, { winding: SIGNS[style.winding], wraps: true });
    if (plan.doubt) return plan.doubt;
    const journeys = journeysOf(geometry, plan).map(wrapped);
    if (journeys.every(({ steps }) => steps.size === 0))
      return withPaths(
        geometry,
        journeys.map(({ path }) => [...path]),
      );
    return obstacleTo(geometry) ?? rebuilt(geometry, journeys, style);
  };
}

function obstacleTo(geometry: GeometryNode): string | undefined {
  const { holds, xy, pathStarts } = geometry;
  if (holds === 'Line') return positionsIn(geometry).some(hasLength) ? undefined : NO_LENGTH;
  if (isInSpace(geometry)) return IN_SPACE;
  const isFlat = pathStarts.every((end, i) => i === 0 || isStraight(xy.subarray(2 * pathStarts[i - 1], 2 * end)));
  return isFlat ? REASONS.noArea : undefined;
}

function positionsIn(geometry: GeometryNode): Position[][] {
  const { xy, pathStarts } = geometry;
  return pathStarts.slice(1).map((end, path) =>
    Array.from({ length: end - pathStarts[path] }, (_, i) => {
      const vertex = pathStarts[path] + i;
      return [...pointAt(xy, vertex), ...otherOrdinatesAt(geometry, vertex)];
    }),
  );
}

function journeysOf(geometry: GeometryNode, { cuts, west }: Plan): Journey[] {
  const isOpen = (ring: Position[]): boolean =>
    ring.length > 0 && [0, 1].some((axis) => ring[0][axis] !== ring.at(-1)![axis]);
  return positionsIn(geometry).map((path, i) => ({
    path: geometry.holds === 'Polygon' && isOpen(path) ? [...path, path[0]] : path,
    steps: cuts.get(i) ?? new Map<number, number>(),
    west,
  }));
}

/** In any ordinate. */
const hasLength = (line: readonly Position[]): boolean =>
  line.some((position) => position.some((ordinate, axis) => Math.abs(ordinate - line[0][axis]) > 0));

/** Such a part is invalid on the map, so no result with it would pass. */
function hasRiser(geometry: GeometryNode): boolean {
  const isRiser = (line: Position[]): boolean => hasLength(line) && !hasLength(line.map(([x, y]) => [x, y]));
  return geometry.holds === 'Line' && !isValid(geometry) && positionsIn(geometry).some(isRiser);
}

/** A geometry of the same structure with other paths. */
function withPaths({ type, partStarts }: GeometryNode, paths: Position[][]): Geometry {
  if (type === 'Point') return { type, coordinates: paths[0][0] };
  if (type === 'MultiPoint' || type === 'LineString') return { type, coordinates: paths[0] };
  if (type === 'MultiLineString' || type === 'Polygon') return { type, coordinates: paths };
  return { type, coordinates: partStarts.slice(1).map((end, i) => paths.slice(partStarts[i], end)) };
}

/** Without `journeys`, a polygon is mended on the flat map. */
function rebuilt(
  geometry: GeometryNode,
  journeys: readonly Journey[] | undefined,
  style: RepairStyle,
): Geometry | string {
  const grids = gridsFor(geometry.xy, style.decimals, style.maxDecimals);
  if (geometry.holds === 'Line') {
    const lines = journeys!.flatMap((journey) => cutLine(journey, grids[0])).filter(hasLength);
    if (lines.length === 0) return NO_LENGTH;
    return geometry.type === 'LineString' && lines.length === 1
      ? { type: 'LineString', coordinates: lines[0] }
      : { type: 'MultiLineString', coordinates: lines };
  }
  const cut = journeys?.map((journey) => ringAroundEdge(journey, grids[0]));
  const onMap = cut ? { ...polygonOf(cut), partStarts: geometry.partStarts } : geometry;
  const polygons = repairPolygon(onMap, grids, SIGNS[style.winding], geometry.feature.workspace);
  if (typeof polygons === 'string') return REASONS[polygons];
  const coordinates = cut ? withOtherOrdinates(polygons, cut, geometry) : polygons;
  return geometry.type === 'Polygon' && coordinates.length === 1
    ? { type: 'Polygon', coordinates: coordinates[0] }
    : { type: 'MultiPolygon', coordinates };
}

/** Gives Z and M to the vertices that a cut has made or moved. The engine finds those of the rest. */
function withOtherOrdinates(
  polygons: Position[][][],
  cut: readonly Position[][],
  { xy, z, m }: GeometryNode,
): Position[][][] {
  if (!z && !m) return polygons;
  const old = new VertexFinder(xy);
  const fresh = cut.flat().filter((position) => old.at(position).length === 0);
  const [first, last] = [fresh.toReversed(), fresh].map(
    (list) => new Map(list.map((position) => [String(position.slice(0, 2)), position])),
  );
  // A ring's last vertex may have another M than its first.
  const restored = (ring: Position[]): Position[] =>
    ring.map((point, i) => (i === ring.length - 1 ? last : first).get(String(point)) ?? point);
  return polygons.map((rings) => rings.map(restored));
}

function isStraight(xy: Float64Array): boolean {
  let second = 1;
  while (2 * second < xy.length && equalAt(xy, 0, second)) second++;
  for (let vertex = second + 1; 2 * vertex < xy.length; vertex++)
    if (orientAt(xy, 0, second, vertex) !== 0) return false;
  return true;
}

/** Whether uniting its parts on the map would flatten a building or a terrain. */
function isInSpace(geometry: GeometryNode): boolean {
  const { isSurface, z, xy, partStarts, pathStarts } = geometry;
  if (isSurface || !z || partStarts.length <= 2 || z.every((height) => height === z[0])) return isSurface;
  const finder = new VertexFinder(xy);
  const partOf = (vertex: number): number => rangeHolding(partStarts, rangeHolding(pathStarts, vertex));
  const isStacked = (vertex: number): boolean =>
    finder
      .at(pointAt(xy, vertex))
      .some((other) => Math.abs(z[other] - z[vertex]) > 0 && partOf(other) !== partOf(vertex));
  return (
    [...polygonFaults(geometry, { kinds: ['partsShareEdge'] })].length > 1 || z.some((_, vertex) => isStacked(vertex))
  );
}
