// Holds a geometry's jumps against the signs of geometry/repair/short-way.ts.
import type { GeometryNode } from '../engine/rule.js';
import { boxOf } from '../geometry/box.js';
import { jumpsOf, westOf } from '../geometry/degrees.js';
import type { West } from '../geometry/degrees.js';
import { equalAt } from '../geometry/predicates.js';
import { crossingEdges, doubtOfLine, stepOf, wayOfRing } from '../geometry/repair/short-way.js';
import type { LineDoubt, Way } from '../geometry/repair/short-way.js';
import type { Fault } from '../geometry/validity/faults.js';
import { groupBy } from '../util/collections.js';
import { validityOf } from './validity.js';

/** What to do about a geometry's jumps. */
export interface Plan {
  readonly west: West;
  /** By the number of each path that goes the short way: the edges that cross, each with its direction. */
  readonly cuts: ReadonlyMap<number, ReadonlyMap<number, number>>;
  /** Why some jump is left. */
  readonly doubt?: string;
  /** Set if a jump that is left may be the cause of a fault, which must then not be mended on the flat map. */
  readonly blocksRepair?: boolean;
}

export interface Signs {
  /** The way that shells run in the layer, 1 or -1; 0 if that is not to count. */
  readonly winding: number;
  /** Set if the user has said that every jump goes the short way. */
  readonly shortWay?: boolean;
  /** Set if longitudes from 0 to 360 are being brought into range. */
  readonly wraps?: boolean;
}

const TO_CUT = 'the option shortWay of no-antimeridian-jump cuts it';
const DOUBTS: Record<LineDoubt | Exclude<Way, 'short'> | 'from0' | 'offMap', string> = {
  level: `it is one level edge, so it may be meant to cross the whole world; ${TO_CUT}`,
  lostSign: `one vertex lies across the world from its neighbours, so it may have lost its sign; ${TO_CUT}`,
  outline: `it may be the outline of most of the world; ${TO_CUT}`,
  long: `it may be meant to go the long way round the world; ${TO_CUT}`,
  doubtful: `it may be meant to go the long way round the world; ${TO_CUT}`,
  from0: `its longitudes run from 0 to 360, so it jumps at the prime meridian; the option wrap of coordinate-range brings it into range, and ${TO_CUT} there`,
  offMap: 'its coordinates are beyond the range of degrees, so there is no telling where to cut it',
};

const NO_JUMPS: Plan = { west: -180, cuts: new Map() };

export function planFor(geometry: GeometryNode, signs: Signs): Plan {
  const { units, feature, holds } = geometry;
  if (units !== 'degrees' || holds === 'Point' || feature.box[2] - feature.box[0] <= 180) return NO_JUMPS;
  const west = westOf(boxOf(geometry.xy));
  const paths = closedPaths(geometry);
  if (west === undefined)
    return paths.some((xy) => jumpsOf(xy).length > 0) && !signs.wraps
      ? { ...NO_JUMPS, doubt: DOUBTS.offMap }
      : NO_JUMPS;
  const edges = paths.map((xy) => crossingEdges(xy, west));
  if (edges.every(({ length }) => length === 0)) return NO_JUMPS;
  const verdicts = signs.shortWay
    ? edges.map((): Verdict => ({ way: 'short' }))
    : holds === 'Line'
      ? edges.map((jumps, i): Verdict => ({ way: (jumps.length > 0 && doubtOfLine(paths[i], jumps)) || 'short' }))
      : ringVerdicts(geometry, paths, edges, signs.winding);

  const cuts = new Map<number, Map<number, number>>();
  const left: Verdict[] = [];
  for (const [path, jumps] of edges.entries()) {
    if (jumps.length === 0) continue;
    const verdict = verdicts[path];
    if (verdict.way !== 'short') left.push(verdict);
    else if (west === 0 && !signs.shortWay && !signs.wraps) left.push({ way: 'from0', isAtFault: holds === 'Polygon' });
    else cuts.set(path, new Map(jumps.map((edge) => [edge, stepOf(paths[path], edge)])));
  }
  const open = signs.wraps ? left.filter(({ way }) => way !== 'long') : left;
  const doubt = open.find(({ isAtFault }) => isAtFault) ?? open[0];
  return { west, cuts, doubt: doubt && DOUBTS[doubt.way as keyof typeof DOUBTS], blocksRepair: doubt?.isAtFault };
}

interface Verdict {
  readonly way: Way | LineDoubt | 'from0';
  /** Whether it has a fault that the short way might not have. */
  readonly isAtFault?: boolean;
}

/** The edge that would close a ring may jump too. */
function closedPaths({ xy, pathStarts, holds }: GeometryNode): Float64Array[] {
  return pathStarts.slice(1).map((to, i) => {
    const path = xy.subarray(2 * pathStarts[i], 2 * to);
    if (holds !== 'Polygon' || path.length === 0 || equalAt(path, 0, path.length / 2 - 1)) return path;
    const closed = new Float64Array(path.length + 2);
    closed.set(path);
    closed.set(path.subarray(0, 2), path.length);
    return closed;
  });
}

const BETWEEN_PARTS: readonly Fault['kind'][] = ['partsOverlap', 'partsShareEdge', 'nestedPart', 'partsTooTangled'];

/** A hole goes the short way if its shell does, and is otherwise judged like a shell that is wound the other way. */
function ringVerdicts(
  geometry: GeometryNode,
  rings: readonly Float64Array[],
  edges: readonly number[][],
  winding: number,
): Verdict[] {
  const { partStarts, pathStarts } = geometry;
  const { faults } = validityOf(geometry);
  const sides = faults.flatMap((fault) => [fault.site, fault.other].map(({ ring }) => ({ ring, fault })));
  const faultsOf = groupBy(sides, ({ ring }) => ring);

  function verdictOf(ring: number, holes: readonly Float64Array[], wanted: number): Verdict {
    const found = (faultsOf.get(ring) ?? []).map(({ fault }) => fault);
    const jumps = new Set(edges[ring].map((edge) => pathStarts[ring] + edge));
    const isCrossedByJump = found.some(
      ({ site, other, kind }) =>
        site.ring === other.ring && kind !== 'tooTangled' && jumps.has(site.vertex) !== jumps.has(other.vertex),
    );
    const hasStrayHole = holes.length > 0 && found.some(({ kind }) => kind === 'holeOutside');
    const way = wayOfRing({
      xy: rings[ring],
      edges: edges[ring],
      holes,
      isCrossedByJump,
      hasStrayHole,
      winding: wanted,
    });
    const meetsOtherPart = found.some(({ kind }) => BETWEEN_PARTS.includes(kind));
    const crossesItself = found.some(({ site, other }) => site.ring === other.ring && jumps.has(site.vertex));
    return {
      way,
      isAtFault: way !== 'long' ? found.length > 0 : crossesItself || (meetsOtherPart && holes.length === 0),
    };
  }

  return partStarts.slice(1).flatMap((end, part) => {
    const shell = partStarts[part];
    const holes = rings.slice(shell + 1, end);
    const ofShell = edges[shell]?.length > 0 ? verdictOf(shell, holes, winding) : undefined;
    return Array.from({ length: end - shell }, (_, i): Verdict => {
      if (ofShell && (i === 0 || ofShell.way === 'short')) return ofShell;
      return edges[shell + i].length > 0 ? verdictOf(shell + i, [], -winding) : { way: 'long' };
    });
  });
}
