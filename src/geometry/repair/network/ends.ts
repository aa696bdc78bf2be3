// Brings a loose end to another line.
import { isSamePlace } from '../../flat-geometry.js';
import type { XY } from '../../flat-geometry.js';
import { pathsBoundElsewhere } from './clusters.js';
import { endsAt, heightAt, liesOn } from './contact.js';
import { NO_OLDS, opposite, segmentBetween, vertexAt } from './draft.js';
import type { Path, Segment, Splice, Vertex, Way } from './draft.js';
import type { Joiner } from './joiner.js';
import type { WhyNotJoined } from './meaning.js';
import { distanceOf, overshootOf, tailOf, targetsOn } from './targets.js';
import type { Target } from './targets.js';

/** An end with more segments than this around it is left, and no more targets than this are tried. */
const MAX_SEGMENTS = 2000;
const MAX_TARGETS = 24;

/**
 * Gives the reason if it stays loose: that of its best target. If it `mayWait`, it goes to no line that is about to be
 * brought to a junction.
 */
export function joinEnd(
  joiner: Joiner,
  path: Path,
  end: Way,
  width: number,
  mayWait: boolean,
): WhyNotJoined | undefined {
  const { draft, options } = joiner;
  const { ruler, grids } = options;
  const { place: from, segments } = path.ends[end];
  const near = draft.search(ruler.widen([...from, ...from], width));
  if (near.some((segment) => segment !== segments[opposite(end)] && liesOn(segment, from))) return undefined;
  if (path.line.isLocked) return 'locked';
  if (isStub(path, width, joiner)) return 'stub';
  if (near.length > MAX_SEGMENTS) return 'crowded';

  const overshoot = overshootOf(joiner, path, end, width);
  const elsewhere = mayWait ? pathsBoundElsewhere(joiner, path.ends[end], width) : undefined;
  const targets = [...(overshoot ? [overshoot] : []), ...targetsOn(near, path, end, width, ruler)]
    .filter(({ segment, place }) => !elsewhere?.has(segment.path) || isJunction(joiner, place))
    .slice(0, MAX_TARGETS);
  let reason: WhyNotJoined | undefined;
  for (const grid of grids) {
    for (const target of grid === grids[0] ? targets : targets.filter(({ isVertex }) => !isVertex)) {
      const place = target.isVertex ? target.place : grid.centre(target.place);
      if (distanceOf(ruler, from, place) > width || distanceOf(ruler, target.place, place) > width) continue;
      for (const moved of waysTo(joiner, path, end, { ...target, place }, width)) {
        const changesCount = moved.removed.length !== 1;
        const why =
          path.line.keepsVertices && changesCount ? 'vertexValues' : joiner.join(place, [target.segment], moved);
        if (!why) return undefined;
        reason ??= why;
      }
    }
  }
  return reason ?? (targets.length > 0 ? 'conflict' : 'ownMiddle');
}

const isJunction = ({ draft }: Joiner, place: XY): boolean =>
  new Set(draft.search([...place, ...place]).flatMap((segment) => (endsAt(segment, place) ? segment.path : []))).size >
  1;

function isStub(path: Path, width: number, { options: { ruler } }: Joiner): boolean {
  for (const [{ ends }, walked] of tailOf(path, 0, ruler))
    if (walked + distanceOf(ruler, ends[0].place, ends[1].place) > width) return false;
  return true;
}

/** The end moves, and takes with it the tail that is past the target. Failing that, a short last segment is added. */
function* waysTo(joiner: Joiner, path: Path, end: Way, { place, trimmed }: Target, width: number): Generator<Splice> {
  const { ruler } = joiner.options;
  const inwards = opposite(end);
  const old = path.ends[end];
  const squash = (ruler.xScale(place[1]) / ruler.yScale) ** 2;
  /** Whether the target is ahead of a vertex, as the line runs along a segment to its end. */
  const isAhead = ({ place: from }: Vertex, { ends }: Segment): boolean => {
    const [a, b] = [ends[inwards].place, ends[end].place];
    return (place[0] - from[0]) * (b[0] - a[0]) * squash + (place[1] - from[1]) * (b[1] - a[1]) > 0;
  };
  const spliceFrom = (kept: Vertex, vertex: Vertex, removed: readonly Segment[]): Splice => {
    const [first, last] = end === 1 ? [kept, vertex] : [vertex, kept];
    return { removed, added: [segmentBetween(path, first, last, removed.at(-1))], end };
  };

  const removed: Segment[] = [];
  for (const [segment, walked] of tailOf(path, end, ruler)) {
    if (walked > width) break;
    removed.push(segment);
    const kept = segment.ends[inwards];
    if (trimmed && !removed.includes(trimmed)) continue;
    if (isSamePlace(kept.place, place) && kept.segments[inwards]) {
      const last = kept.segments[inwards];
      yield spliceFrom(last.ends[inwards], vertexAt(place, kept.z, kept.olds), [...removed, last]);
      return;
    }
    if (!isAhead(kept, segment)) continue;
    const isCut = removed.length > 1 || (trimmed !== undefined && old.olds[1] - old.olds[0] === 1);
    yield spliceFrom(
      kept,
      isCut ? vertexAt(place, heightAt(segment, place), NO_OLDS) : vertexAt(place, old.z, old.olds),
      removed,
    );
    break;
  }
  if (!trimmed && !isSamePlace(old.place, place) && !turnsBack(old, place, end, squash)) {
    const last = end === 1 ? old.olds[1] - 1 : old.olds[0];
    yield spliceFrom(old, vertexAt(place, old.z, [last, last + 1]), []);
  }
}

/** Whether going on from an end to a place is a turn of over 120°, which would be a hook. */
function turnsBack({ place: from, segments }: Vertex, place: XY, end: Way, squash: number): boolean {
  const inner = segments[opposite(end)]!.ends[opposite(end)].place;
  const dot = (a: XY, b: XY): number =>
    (a[0] - from[0]) * (b[0] - from[0]) * squash + (a[1] - from[1]) * (b[1] - from[1]);
  return dot(inner, place) > Math.sqrt(dot(inner, inner) * dot(place, place)) / 2;
}
