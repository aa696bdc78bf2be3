import { ensure } from '../../util/collections.js';
import { DisjointSets } from '../../util/disjoint-sets.js';
import { boxHolds, boxOf } from '../box.js';
import type { Box } from '../box.js';
import { hasThreeCorners, pointAt } from '../flat-geometry.js';
import type { FlatGeometry } from '../flat-geometry.js';
import { joinPieces } from '../stretches.js';
import { areaSign } from '../winding.js';
import type { Workspace } from '../workspace.js';
import type { Cover } from './cover.js';
import type { Fault, FaultKind, Validity } from './faults.js';
import { noCandidates } from './prefilter.js';
import type { RingCandidates } from './prefilter.js';
import { RingTopology } from './ring-topology.js';
import { sweepAll, sweepCandidates } from './sweep-rings.js';
import { finishParts } from './unfinished.js';

/** A ring of no more is swept whole in less time than it takes to pick its segments. */
const FEW_VERTICES = 16;

/**
 * The faults of a Polygon or MultiPolygon under OGC's model, apart from rings that are open or too short. A ring
 * that one check finds at fault is left out of the later ones, so that a fault is reported once. The list may be cut
 * short, but only after more than `limit` faults of one rule, or with a `tooTangled` or `partsTooTangled` fault.
 */
export function checkValidity(geometry: FlatGeometry, limit: number, workspace: Workspace): Validity {
  if (geometry.pathStarts.length === 2) {
    const winding = windingOf(geometry, 0);
    const windings = [winding];
    const candidates = workspace.ringPrefilter.candidates(geometry, windings);
    if (candidates === 'none') return { faults: [], windings };
    const picked = geometry.pathStarts[1] > FEW_VERTICES ? candidates : undefined;
    return judge(analyseRings(geometry, limit, Int8Array.of(winding), picked, workspace), workspace);
  }
  return judge(ringTopologyOf(geometry, limit, workspace), workspace);
}

/** The same without the fast path. */
export function sweepValidity(geometry: FlatGeometry, limit: number, workspace: Workspace): Validity {
  return judge(analyseRings(geometry, limit, windingsOf(geometry), undefined, workspace), workspace);
}

/** 0 if the ring is too short. A ring of no area gets 1 for now: it must meet itself, which the sweep will find. */
function windingOf({ xy, pathStarts }: FlatGeometry, ring: number): number {
  const from = pathStarts[ring];
  const to = pathStarts[ring + 1];
  return hasThreeCorners(xy, from, to) ? areaSign(xy, from, to) || 1 : 0;
}

function windingsOf(geometry: FlatGeometry): Int8Array {
  const windings = new Int8Array(geometry.pathStarts.length - 1);
  for (let ring = 0; ring < windings.length; ring++) windings[ring] = windingOf(geometry, ring);
  return windings;
}

export function ringTopologyOf(geometry: FlatGeometry, limit: number, workspace: Workspace): RingTopology {
  const windings = windingsOf(geometry);
  const candidates = workspace.ringPrefilter.candidates(geometry, windings);
  return analyseRings(geometry, limit, windings, candidates === 'none' ? noCandidates() : candidates, workspace);
}

function analyseRings(
  geometry: FlatGeometry,
  limit: number,
  windings: Int8Array,
  candidates: RingCandidates | undefined,
  workspace: Workspace,
): RingTopology {
  return (
    (candidates &&
      workspace.withSweep((sweep) =>
        sweepCandidates(new RingTopology(geometry, sweep, limit, windings), candidates),
      )) ??
    workspace.withSweep((sweep) => sweepAll(new RingTopology(geometry, sweep, limit, windings)))
  );
}

function judge(topology: RingTopology, workspace: Workspace): Validity {
  const { windings, tangled, dropped, sharedPieces, unfinished } = topology;
  if (windings.length === 1 && sharedPieces.size === 0 && unfinished.size === 0)
    return { faults: topology.faults, windings: tangled[0] ? [0] : windings };
  const holes = placeHoles(topology);
  const faults = [
    ...topology.faults,
    ...sharedStretches(topology),
    ...topology.abandoned,
    ...holes.faults,
    ...splitInteriors(topology, holes.stray),
    ...overlappingParts(topology, holes.stray),
  ];
  for (let ring = 0; ring < windings.length; ring++) if (tangled[ring]) windings[ring] = 0;
  for (const ring of [...dropped, ...holes.faults.map((fault) => fault.site.ring)]) windings[ring] = 0;
  if (unfinished.size === 0) return { faults, windings };
  const checkPolygon = (polygon: FlatGeometry): Validity => checkValidity(polygon, topology.limit, workspace);
  return { faults: finishParts(topology, faults, checkPolygon), windings };
}

function sharedStretches({ sharedPieces, partOf }: RingTopology): Fault[] {
  return [...sharedPieces.values()].flatMap((pieces) => {
    const [{ site, other }] = pieces;
    if (partOf[site.ring] !== partOf[other.ring]) return [];
    const kind = site.ring === other.ring ? 'retrace' : 'ringsShareEdge';
    return joinPieces(pieces).map(({ pieces: [{ site, other, from }], lines }): Fault => ({
      kind,
      site,
      other,
      place: from,
      lines,
    }));
  });
}

function misplaced(
  { geometry: { xy, pathStarts } }: RingTopology,
  kind: FaultKind,
  ring: number,
  other: number,
): Fault {
  const site = { ring, vertex: pathStarts[ring] };
  return { kind, site, other: { ring: other, vertex: pathStarts[other] }, place: pointAt(xy, site.vertex) };
}

/** Finds holes outside their shell or inside each other. `stray` also has those that cannot be placed at all. */
function placeHoles(topology: RingTopology): { faults: Fault[]; stray: Set<number> } {
  const { partOf, windings, intersections, dropped, tangled } = topology;
  const { xy, pathStarts } = topology.geometry;
  const boxes = new Map<number, Box>();
  const box = (ring: number): Box => ensure(boxes, ring, () => boxOf(xy, pathStarts[ring], pathStarts[ring + 1]));
  const faults: Fault[] = [];
  const stray = new Set<number>();
  const troubled = new Set([...dropped, ...[...intersections].flatMap((key) => topology.pairOf(key))]);

  // Remembered, so that deeply nested holes do not each walk out to the shell.
  const withinShell = new Map<Cover, boolean>();
  const isWithinShell = (cover: Cover, shell: number): boolean => {
    const walked: Cover[] = [];
    let at: Cover | undefined = cover;
    for (; at && at.item !== shell; at = at.rest) {
      if (partOf[at.item] !== partOf[shell]) continue;
      if (withinShell.has(at)) break;
      walked.push(at);
    }
    const isWithin = at !== undefined && (at.item === shell || withinShell.get(at)!);
    for (const hole of walked) withinShell.set(hole, isWithin);
    return isWithin;
  };

  for (let hole = 0; hole < partOf.length; hole++) {
    const shell = topology.shellOf(hole);
    if (hole === shell || windings[hole] === 0) continue;
    // A fast path for the usual hole, which lies directly in its shell.
    if (topology.around[hole]?.item === shell && !troubled.has(hole) && !dropped.has(shell)) continue;
    const isClear = (ring: number): boolean => !dropped.has(ring) && !topology.intersect(ring, hole);
    if (windings[shell] === 0 || dropped.has(hole) || !isClear(shell)) {
      stray.add(hole);
      continue;
    }
    let cover = topology.around[hole];
    const counts = (ring: number): boolean =>
      ring === shell || (partOf[ring] === partOf[hole] && isClear(ring) && !topology.intersect(ring, shell));
    while (cover && !counts(cover.item)) cover = cover.rest;
    if (cover?.item === shell) continue;
    stray.add(hole);
    if (cover && isWithinShell(cover, shell)) faults.push(misplaced(topology, 'nestedHole', hole, cover.item));
    // A shell that crosses itself has no clear inside, so its hole is at fault only if it leaves the shell's box.
    else if (!tangled[shell] || !boxHolds(box(shell), box(hole)))
      faults.push(misplaced(topology, 'holeOutside', hole, shell));
  }
  return { faults, stray };
}

/** A cycle of touching rings cuts off a piece of the interior. The touch that closes the cycle is reported. */
function splitInteriors(topology: RingTopology, stray: ReadonlySet<number>): Fault[] {
  if (topology.touches.length === 0) return [];
  const unsound = new Set(stray);
  for (const key of topology.intersections) {
    const [a, b] = topology.pairOf(key);
    if (topology.partOf[a] === topology.partOf[b]) unsound.add(b);
  }
  const faults: Fault[] = [];
  const connected = new DisjointSets();
  // Few of a continent's rings touch, so those are numbered afresh.
  const members = new Map<number, number>();
  const memberOf = (ring: number): number => ensure(members, ring, () => members.size);
  for (const { place, sites } of topology.touches) {
    const [other, ...rest] = sites.filter(({ ring }) => !unsound.has(ring)).sort((a, b) => a.ring - b.ring);
    const [site] = rest.filter(({ ring }) => !connected.join(memberOf(other.ring), memberOf(ring)));
    if (site) faults.push({ kind: 'splitInterior', site, other, place });
  }
  return faults;
}

/** One fault for each pair of parts that share area or an edge. */
function overlappingParts(topology: RingTopology, stray: ReadonlySet<number>): Fault[] {
  const { partOf, dropped, limit } = topology;
  const { partStarts } = topology.geometry;
  if (partStarts.length <= 2) return [];
  const faults = new Map<number, Fault>();
  const add = (fault: Fault): void => {
    const [a, b] = [fault.site.ring, fault.other.ring];
    if (partOf[a] !== partOf[b] && !stray.has(a) && !stray.has(b))
      ensure(faults, topology.pairKey(partOf[a], partOf[b]), () => fault);
  };

  for (const fault of topology.partCrossings.values()) add(fault);
  for (const pieces of topology.sharedPieces.values()) {
    const piece = pieces.find(({ sameSide }) => sameSide);
    if (piece) add({ kind: 'partsOverlap', site: piece.site, other: piece.other, place: piece.from });
  }
  for (const pieces of topology.sharedPieces.values()) {
    const [{ site, other, from }] = pieces;
    add({ kind: 'partsShareEdge', site, other, place: from, lines: joinPieces(pieces).flatMap(({ lines }) => lines) });
  }

  const doubtful = new Set([...dropped].map((ring) => partOf[ring]));
  for (const hole of stray) if (topology.intersect(hole, topology.shellOf(hole))) doubtful.add(partOf[hole]);
  for (let part = 0; part + 1 < partStarts.length; part++) {
    const shell = partStarts[part];
    if (shell === partStarts[part + 1]) continue;
    for (let outer = topology.around[shell]?.parts; outer && faults.size <= limit; outer = outer.rest) {
      const outerShell = partStarts[outer.item];
      if (!doubtful.has(outer.item) && !topology.intersect(shell, outerShell)) {
        add(misplaced(topology, 'nestedPart', shell, outerShell));
      }
    }
  }
  return [...faults.values()];
}
