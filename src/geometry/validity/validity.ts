import { ensure } from '../../util/collections.js';
import { DisjointSets } from '../../util/disjoint-sets.js';
import { boxHolds, boxOf } from '../box.js';
import type { Box } from '../box.js';
import { hasThreeCorners, pointAt } from '../flat-geometry.js';
import type { FlatGeometry } from '../flat-geometry.js';
import { joinPieces } from '../stretches.js';
import { areaSign } from '../winding.js';
import type { Workspace } from '../workspace.js';
import type { Fault, FaultKind, Validity } from './faults.js';
import { NOTHING_FOUND, prefilterRings } from './prefilter.js';
import type { RingCandidates } from './prefilter.js';
import { RingTopology } from './ring-topology.js';
import { sweepAll, sweepCandidates } from './sweep-rings.js';

const COUNTERCLOCKWISE: Validity = { faults: [], windings: [1] };
const CLOCKWISE: Validity = { faults: [], windings: [-1] };

/**
 * The faults of a Polygon or MultiPolygon under OGC's model, apart from rings that are open or too short. Each
 * stage leaves out what an earlier one found fault with. Of each kind, over `limit` are listed if there are that many.
 */
export function checkValidity(geometry: FlatGeometry, limit: number, workspace: Workspace): Validity {
  if (geometry.pathStarts.length === 2) {
    const winding = windingOf(geometry, 0);
    const plain = winding > 0 ? COUNTERCLOCKWISE : CLOCKWISE;
    if (winding === 0) return { faults: [], windings: [0] };
    const screening = prefilterRings(geometry, plain.windings);
    return screening === NOTHING_FOUND
      ? plain
      : judge(analyseRings(geometry, limit, Int8Array.of(winding), screening, workspace));
  }
  return judge(ringTopologyOf(geometry, limit, workspace));
}

/** The same without the fast path. */
export function sweepValidity(geometry: FlatGeometry, limit: number, workspace: Workspace): Validity {
  return judge(analyseRings(geometry, limit, windingsOf(geometry), undefined, workspace));
}

/** A ring of no area is tangled, and any winding will do until the sweep finds that out. */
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
  return analyseRings(geometry, limit, windings, prefilterRings(geometry, windings), workspace);
}

function analyseRings(
  geometry: FlatGeometry,
  limit: number,
  windings: Int8Array,
  screening: RingCandidates | undefined,
  workspace: Workspace,
): RingTopology {
  return (
    (screening &&
      workspace.withSweep((sweep) => sweepCandidates(new RingTopology(geometry, sweep, limit, windings), screening))) ??
    workspace.withSweep((sweep) => sweepAll(new RingTopology(geometry, sweep, limit, windings)))
  );
}

function judge(survey: RingTopology): Validity {
  const holes = placeHoles(survey);
  const faults = [
    ...survey.faults,
    ...sharedStretches(survey),
    ...survey.abandoned,
    ...holes.faults,
    ...splitInteriors(survey, holes.stray),
    ...overlappingParts(survey, holes.stray),
  ];
  const { windings, tangled, dropped } = survey;
  for (let ring = 0; ring < windings.length; ring++) if (tangled[ring]) windings[ring] = 0;
  for (const ring of [...dropped, ...holes.faults.map((fault) => fault.site.ring)]) windings[ring] = 0;
  return { faults, windings };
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
function placeHoles(survey: RingTopology): { faults: Fault[]; stray: Set<number> } {
  const { partOf, windings, clashes, dropped, tangled } = survey;
  const { xy, pathStarts } = survey.geometry;
  const boxes = new Map<number, Box>();
  const box = (ring: number): Box => ensure(boxes, ring, () => boxOf(xy, pathStarts[ring], pathStarts[ring + 1]));
  const faults: Fault[] = [];
  const stray = new Set<number>();
  const troubled = new Set([...dropped, ...[...clashes].flatMap((key) => survey.pairOf(key))]);

  for (let hole = 0; hole < partOf.length; hole++) {
    const shell = survey.shellOf(hole);
    if (hole === shell || windings[hole] === 0) continue;
    // The usual case, ahead of the look-ups.
    if (survey.around[hole]?.item === shell && !troubled.has(hole) && !dropped.has(shell)) continue;
    const isClear = (ring: number): boolean => !dropped.has(ring) && !clashes.has(survey.pairKey(ring, hole));
    if (windings[shell] === 0 || dropped.has(hole) || !isClear(shell)) {
      stray.add(hole);
      continue;
    }
    let cover = survey.around[hole];
    const counts = (ring: number): boolean =>
      ring === shell || (partOf[ring] === partOf[hole] && isClear(ring) && !clashes.has(survey.pairKey(ring, shell)));
    while (cover && !counts(cover.item)) cover = cover.rest;
    if (cover?.item === shell) continue;
    stray.add(hole);
    let outer = cover;
    while (outer && outer.item !== shell && faults.length <= 8 * survey.limit) outer = outer.rest;
    if (cover && outer) faults.push(misplaced(survey, 'nestedHole', hole, cover.item));
    // What is inside a tangled shell is a matter of opinion, unless the hole is plainly beyond it.
    else if (!tangled[shell] || !boxHolds(box(shell), box(hole)))
      faults.push(misplaced(survey, 'holeOutside', hole, shell));
  }
  return { faults, stray };
}

/** Rings that touch in a circle enclose a piece of the interior. The touch that closes the circle is reported. */
function splitInteriors(survey: RingTopology, stray: ReadonlySet<number>): Fault[] {
  if (survey.touches.length === 0) return [];
  const unsound = new Set(stray);
  for (const key of survey.clashes) {
    const [a, b] = survey.pairOf(key);
    if (survey.partOf[a] === survey.partOf[b]) unsound.add(b);
  }
  const faults: Fault[] = [];
  const connected = new DisjointSets();
  for (const { place, sites } of survey.touches) {
    const [other, ...rest] = sites.filter(({ ring }) => !unsound.has(ring)).sort((a, b) => a.ring - b.ring);
    const [site] = rest.filter(({ ring }) => !connected.join(other.ring, ring));
    if (site) faults.push({ kind: 'splitInterior', site, other, place });
  }
  return faults;
}

/** One fault for each pair of parts that share area or an edge. */
function overlappingParts(survey: RingTopology, stray: ReadonlySet<number>): Fault[] {
  const { partOf, dropped, clashes, limit } = survey;
  const { partStarts } = survey.geometry;
  if (partStarts.length <= 2) return [];
  const faults = new Map<number, Fault>();
  const add = (fault: Fault): void => {
    const [a, b] = [fault.site.ring, fault.other.ring];
    if (partOf[a] !== partOf[b] && !stray.has(a) && !stray.has(b))
      ensure(faults, survey.pairKey(partOf[a], partOf[b]), () => fault);
  };

  for (const fault of survey.partCrossings.values()) add(fault);
  for (const pieces of survey.sharedPieces.values()) {
    const piece = pieces.find(({ sameSide }) => sameSide);
    if (piece) add({ kind: 'partsOverlap', site: piece.site, other: piece.other, place: piece.from });
  }
  for (const pieces of survey.sharedPieces.values()) {
    const [{ site, other, from }] = pieces;
    add({ kind: 'partsShareEdge', site, other, place: from, lines: joinPieces(pieces).flatMap(({ lines }) => lines) });
  }

  const doubtful = new Set([...dropped].map((ring) => partOf[ring]));
  for (const hole of stray) if (clashes.has(survey.pairKey(hole, survey.shellOf(hole)))) doubtful.add(partOf[hole]);
  for (let part = 0; part + 1 < partStarts.length; part++) {
    const shell = partStarts[part];
    if (shell === partStarts[part + 1]) continue;
    for (let outer = survey.around[shell]?.parts; outer && faults.size <= limit; outer = outer.rest) {
      const outerShell = partStarts[outer.item];
      if (!doubtful.has(outer.item) && !clashes.has(survey.pairKey(shell, outerShell))) {
        add(misplaced(survey, 'nestedPart', shell, outerShell));
      }
    }
  }
  return [...faults.values()];
}
