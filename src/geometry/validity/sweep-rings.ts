// The two ways to fill in a survey: by sweeping every ring whole, or only where a screening found contacts.
import { groupBy } from '../../util/collections.js';
import type { Ray } from '../sweep/rays.js';
import { NONE } from '../sweep/status.js';
import { Covers } from './cover.js';
import type { Cover } from './cover.js';
import type { RingCandidates } from './prefilter.js';
import type { RingTopology } from './ring-topology.js';

export function sweepAll(survey: RingTopology): RingTopology {
  const { sweep, windings, dropped, around } = survey;
  const { xy, pathStarts, partStarts } = survey.geometry;
  for (let ring = 0; ring < windings.length; ring++) {
    sweep.chains.addPath(xy, pathStarts[ring], pathStarts[windings[ring] === 0 ? ring : ring + 1], true);
  }
  const { path, count } = sweep.chains;
  const covers = new Covers(survey.partOf, partStarts);
  /** What covers the region just above each chain. */
  const above = new Array<Cover | undefined>(count).fill(undefined);
  const started = new Uint8Array(windings.length);
  sweep.start();
  while (sweep.next()) {
    let cover = sweep.below === NONE ? undefined : above[sweep.below];
    if (!sweep.isPlain) survey.examineNode();
    for (let i = 0; i < sweep.leavingCount; i++) {
      const ring = path[sweep.leaving[i]];
      if (dropped.size > 0 && dropped.has(ring)) continue;
      if (started[ring] === 0) around[ring] = cover;
      started[ring] = 1;
      above[sweep.leaving[i]] = cover = covers.cross(ring, cover);
    }
  }
  return survey;
}

/** Undefined if that leaves a question open. */
export function sweepCandidates(
  survey: RingTopology,
  { contacts, nestings, undecided, tied }: RingCandidates,
): RingTopology | undefined {
  const { sweep, around } = survey;
  const { xy, pathStarts, partStarts } = survey.geometry;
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
    const rays = survey.examineNode();
    for (let at = 0; at < rays.length; at++) {
      for (const question of byRing.get(rays[at].path) ?? [])
        question.isInside ??= isRayInside(survey, rays, at, question.outer);
    }
  }

  const clash = (a: number, b: number): boolean => survey.clashes.has(survey.pairKey(a, b));
  const open = questions.filter(({ ring, outer }) => !clash(ring, outer));
  if (
    !tied.every(([a, b]) => clash(a, b)) ||
    open.some(({ outer, isInside }) => isInside === undefined || survey.tangled[outer])
  )
    return undefined;
  const apart = new Set(open.filter(({ isInside }) => !isInside).map(({ ring, outer }) => survey.pairKey(ring, outer)));
  const covers = new Covers(survey.partOf, partStarts);
  for (let i = 0; i < nestings.length; i += 2) {
    if (apart.size > 0 && apart.has(survey.pairKey(nestings[i], nestings[i + 1]))) continue;
    around[nestings[i]] = covers.cross(nestings[i + 1], around[nestings[i]]);
  }
  return survey;
}

/** Whether one of a node's rays is inside a ring; undefined if that ring does not pass the node. */
function isRayInside(survey: RingTopology, rays: readonly Ray[], at: number, ring: number): boolean | undefined {
  const before = rays.findLast(({ path }, i) => i < at && path === ring) ?? rays.findLast(({ path }) => path === ring);
  return before && survey.hasInteriorAfter(before) === (survey.shellOf(ring) === ring);
}
