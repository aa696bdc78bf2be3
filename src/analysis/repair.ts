import type { Geometry, Position } from 'geojson';
import type { GeometryNode, Repair, RepairStyle } from '../engine/rule.js';
import { boxOf } from '../geometry/box.js';
import { isWithin } from '../geometry/degrees.js';
import { isDegenerate, pointAt, polygonOf } from '../geometry/flat-geometry.js';
import { equalAt, orientAt } from '../geometry/predicates.js';
import { crossingEdges, cutLine, ringAroundEdge } from '../geometry/repair/antimeridian.js';
import { gridsFor } from '../geometry/repair/grid.js';
import { repairPolygon } from '../geometry/repair/repair-polygon.js';
import type { RepairFailure } from '../geometry/repair/repair-polygon.js';
import { VertexFinder } from '../geometry/vertex-finder.js';
import { rangeHolding } from '../util/collections.js';
import { isValid, misorientedRings, polygonFaults } from './validity.js';

const REASONS: Record<RepairFailure, string> = {
  noArea: 'it has no area, so nothing would be left of it',
  tooTangled: 'it is too tangled to tell what was meant',
  noValidRounding: 'no way of rounding its crossings gives a valid shape',
};
const NO_LENGTH = 'it has no length, so nothing would be left of it';
const UNCLEAR = 'it is valid as it stands, so it may be meant to go the long way round the world';

/**
 * For a report's `repair`: the valid geometry that an invalid one means, cut at the antimeridian if it jumps that; or
 * why it cannot be repaired. It is worked out only when repairs are made.
 */
export const repairOf = (geometry: GeometryNode): Repair => geometry.analyse(repairByMeaning);

function repairByMeaning(geometry: GeometryNode): Repair {
  const repair = geometry.holds === 'Polygon' ? polygonRepair(geometry) : lineRepair(geometry);
  return typeof repair === 'function' ? Object.assign(repair, { keepsMeaning: true } as const) : repair;
}

/** With `NaN` for the Z of a position that has only M. */
const pathsOf = ({ paths }: GeometryNode): Position[][] =>
  paths.map(({ geometry: { xy, z, m }, start, length }) =>
    Array.from({ length }, (_, i) => [
      ...pointAt(xy, start + i),
      ...(m ? [z?.[start + i] ?? NaN, m[start + i]] : z ? [z[start + i]] : []),
    ]),
  );

/** Whether it is wide enough to jump, and on the map but for rounding. */
function mayJump({ units, xy, feature }: GeometryNode): boolean {
  const box = units === 'degrees' && feature.box[2] - feature.box[0] > 180 ? boxOf(xy) : undefined;
  return box !== undefined && isWithin(box, 180 + Number.EPSILON * 1e4, 90 + Number.EPSILON * 1e4);
}

/** Whether an edge of some ring, or the one that would close it, spans more than half the world. */
function hasWideEdge({ xy, pathStarts }: GeometryNode): boolean {
  for (let ring = 1; ring < pathStarts.length; ring++) {
    const end = 2 * pathStarts[ring];
    for (let i = 2 * pathStarts[ring - 1], before = end - 2; i < end; before = i, i += 2)
      if (Math.abs(xy[i] - xy[before]) > 180) return true;
  }
  return false;
}

function lineRepair(geometry: GeometryNode): Repair {
  if (geometry.holds === 'Point') return 'a point has no shape to repair';
  if (geometry.paths.every(({ xy, length }) => isDegenerate(xy, 0, length, false))) return NO_LENGTH;
  return ({ decimals }) => {
    const [grid] = gridsFor(geometry.xy, decimals);
    const lines = pathsOf(geometry)
      .flatMap((line) => (mayJump(geometry) ? cutLine(line, grid) : [line]))
      .filter((line) => line.some(([x, y]) => x !== line[0][0] || y !== line[0][1]));
    if (lines.length === 0) return NO_LENGTH;
    return geometry.type === 'LineString' && lines.length === 1
      ? { type: 'LineString', coordinates: lines[0] }
      : { type: 'MultiLineString', coordinates: lines };
  };
}

function polygonRepair(geometry: GeometryNode): Repair {
  if (isInSpace(geometry)) return 'its polygons look like the faces of a surface in space';
  const { xy, pathStarts } = geometry;
  if (pathStarts.every((end, i) => i === 0 || isStraight(xy.subarray(2 * pathStarts[i - 1], 2 * end))))
    return REASONS.noArea;
  const isRightlyWound = (outer: RepairStyle['winding'] | undefined): boolean =>
    isValid(geometry) && [...misorientedRings(geometry, { outer })].length === 0;
  const closed = (ring: Position[]): Position[] =>
    ring.length > 0 && String(ring[0].slice(0, 2)) !== String(ring.at(-1)!.slice(0, 2)) ? [...ring, ring[0]] : ring;
  const rings = mayJump(geometry) && hasWideEdge(geometry) ? pathsOf(geometry).map(closed) : [];
  const crosses = rings.some((ring) => crossingEdges(ring).length > 0);
  if (crosses && isRightlyWound(geometry.feature.shellWinding)) return UNCLEAR;

  return ({ decimals, winding }): Geometry | string => {
    if (crosses && isRightlyWound(winding)) return UNCLEAR;
    const grids = gridsFor(geometry.xy, decimals);
    const cut = crosses ? rings.map((ring) => ringAroundEdge(ring, grids[0])) : undefined;
    const onMap = cut ? { ...polygonOf(cut), partStarts: geometry.partStarts } : geometry;
    const polygons = repairPolygon(onMap, grids, winding === 'clockwise' ? -1 : 1, geometry.feature.workspace);
    if (typeof polygons === 'string') return REASONS[polygons];
    const atEdge = new Map(
      cut
        ?.flat()
        .filter(([x]) => Math.abs(x) === 180)
        .map((position) => [String(position.slice(0, 2)), position]),
    );
    const coordinates = cut
      ? polygons.map((polygon) => polygon.map((ring) => ring.map((point) => atEdge.get(String(point)) ?? point)))
      : polygons;
    return geometry.type === 'Polygon' && coordinates.length === 1
      ? { type: 'Polygon', coordinates: coordinates[0] }
      : { type: 'MultiPolygon', coordinates };
  };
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
