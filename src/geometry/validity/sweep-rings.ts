// The two ways to analyse the rings' topology: by sweeping every ring whole, or only where the prefilter found contacts.
import { groupBy } from '../../util/collections.js';
import type { Ray } from '../sweep/rays.js';
import { NONE } from '../sweep/status.js';
import { Covers } from './cover.js';
import type { Cover } from './cover.js';
import type { RingCandidates } from './prefilter.js';
import type { RingTopology } from './ring-topology.js';

export function sweepAll(topology: RingTopology): RingTopology {
  const { sweep, windings, dropped, around } = topology;
  const { xy, pathStarts, partStarts } = topology.geometry;
  for (let ring = 0; ring < windings.length; ring++) {
    sweep.chains.addPath(xy, pathStarts[ring], pathStarts[windings[ring] === 0 ? ring : ring + 1], true);
  }
  const { path, count } = sweep.chains;
  const covers = new Covers(topology.partOf, partStarts);
  /** What covers the region just above each chain. */
  const above = new Array<Cover | undefined>(count).fill(undefined);
  const started = new Uint8Array(windings.length);
  sweep.start();
  while (sweep.next()) {
    let cover = sweep.below === NONE ? undefined : above[sweep.below];
    if (!sweep.isPlain) topology.examineNode();
    for (let i = 0; i < sweep.leavingCount; i++) {
      const ring = path[sweep.leaving[i]];
      if (dropped.size > 0 && dropped.has(ring)) continue;
      if (started[ring] === 0) around[ring] = cover;
      started[ring] = 1;
      above[sweep.leaving[i]] = cover = covers.cross(ring, cover);
    }
  }
  return topology;
}

/** Undefined if the contacts do not show which rings are inside which, so that a full sweep is needed. */
export function sweepCandidates(
  topology: RingTopology,
  { contacts, nestings, undecided, tied }: RingCandidates,
): RingTopology | undefined {
  const { sweep, around } = topology;
  const { xy, pathStarts, partStarts } = topology.geometry;
  for (let ring = 0, end = 0; end < contacts.length; ring++) {
    const start = end;
    while (end < contacts.length && contacts[end] < pathStarts[ring + 1]) end++;
    if (start === end) sweep.chains.addPath(xy, 0, 0, true);
    else sweep.chains.addPath(xy, pathStarts[ring], pathStarts[ring + 1], true, contacts.subarray(start, end));
  }
  const questions = undecided.map(([ring, outer]) => ({ ring, outer, isInside: undefined as boolean | undefined }));
  const byRing = groupBy(questions, ({ ring }) => ring);
  sweep.start();
  while (sweep.next()) {
    if (sweep.isPlain) continue;
    const rays = topology.examineNode();
    for (let at = 0; at < rays.length; at++) {
      for (const question of byRing.get(rays[at].path) ?? [])
        question.isInside ??= isRayInside(topology, rays, at, question.outer);
    }
  }

  const open = questions.filter(({ ring, outer }) => !topology.intersect(ring, outer));
  if (
    !tied.every(([a, b]) => topology.intersect(a, b)) ||
    open.some(({ outer, isInside }) => isInside === undefined || topology.tangled[outer])
  )
    return undefined;
  const apart = new Set(
    open.filter(({ isInside }) => !isInside).map(({ ring, outer }) => topology.pairKey(ring, outer)),
  );
  const covers = new Covers(topology.partOf, partStarts);
  for (let i = 0; i < nestings.length; i += 2) {
    if (apart.size > 0 && apart.has(topology.pairKey(nestings[i], nestings[i + 1]))) continue;
    around[nestings[i]] = covers.cross(nestings[i + 1], around[nestings[i]]);
  }
  return topology;
}

/** Whether one of a node's rays is inside a ring; undefined if that ring does not pass the node. */
function isRayInside(topology: RingTopology, rays: readonly Ray[], at: number, ring: number): boolean | undefined {
  const before = rays.findLast(({ path }, i) => i < at && path === ring) ?? rays.findLast(({ path }) => path === ring);
  return before && topology.hasInteriorAfter(before) === (topology.shellOf(ring) === ring);
}
