// Gives two lines a vertex where they cross.
import { isSamePlace } from '../../flat-geometry.js';
import type { XY } from '../../flat-geometry.js';
import { comparePlaces, contactOf, crossingOfCourses, endsAt } from './contact.js';
import type { Path, Segment } from './draft.js';
import type { Joiner } from './joiner.js';
import type { WhyNotJoined } from './meaning.js';
import { distanceOf, targetsOn } from './targets.js';

/** A vertex within this many cells of a crossing serves as its junction. */
const NEAR = 1.5;
/** Rounding may bend a segment by this fraction of its length. */
const MAX_BEND = 1 / 20;

export interface Crossing {
  readonly paths: readonly [Path, Path];
  readonly place: XY;
  /** Whether the first path has a vertex there. Within a tolerance, that may be an end which does not quite touch. */
  readonly isAtVertex: boolean;
}

/** Earlier joins may have shifted the crossing by up to `reach`, or taken it away. Gives the reason if it stays. */
export function addJunction(joiner: Joiner, crossing: Crossing, reach: number): WhyNotJoined | undefined {
  const { paths, place } = crossing;
  const { ruler } = joiner.options;
  const near = joiner.draft.search(ruler.widen([...place, ...place], reach));
  const [first, second] = paths.map((path) => near.filter((segment) => segment.path === path));
  const meetings = first.flatMap((a) =>
    second.flatMap((b) => {
      const contact = contactOf(a, b);
      if (!contact || contact.kind === 'overlap') return [];
      const at = 'place' in contact ? contact.place : crossingOfCourses(a, b);
      return { pair: [a, b], kind: contact.kind, at, distance: distanceOf(ruler, at, place) };
    }),
  );
  const [meeting] = meetings.sort((a, b) => a.distance - b.distance || comparePlaces(a.at, b.at));
  const isNearEnd = crossing.isAtVertex && paths[0].ends.some((end) => isSamePlace(end.place, place));
  if (isNearEnd && !(meeting?.distance === 0)) {
    const [target] = targetsOn(second, paths[0], isSamePlace(paths[0].ends[0].place, place) ? 0 : 1, reach, ruler);
    return target && joiner.join(place, [target.segment]);
  }
  if (!meeting || meeting.kind === 'node') return undefined;
  return meeting.kind === 'touch'
    ? joiner.join(meeting.at, meeting.pair)
    : atCrossing(joiner, meeting.pair, meeting.at);
}

function atCrossing(joiner: Joiner, pair: readonly Segment[], at: XY): WhyNotJoined | undefined {
  const { grids, ruler } = joiner.options;
  const cellsTo = ([x, y]: XY): number => grids[0].scale * Math.hypot(x - at[0], y - at[1]);
  const vertices = pair
    .flatMap(({ ends }) => ends.map(({ place }) => place))
    .filter((place) => cellsTo(place) <= NEAR)
    .sort((a, b) => cellsTo(a) - cellsTo(b) || comparePlaces(a, b));
  const isGentle = (place: XY): boolean =>
    pair.every(
      (segment) =>
        endsAt(segment, place) ||
        distanceOf(ruler, at, place) <= MAX_BEND * distanceOf(ruler, segment.ends[0].place, segment.ends[1].place),
    );
  let reason: WhyNotJoined | undefined;
  for (const place of [...vertices, ...grids.map((grid) => grid.centre(at))].filter(isGentle)) {
    const why = joiner.join(place, pair);
    if (!why) return undefined;
    reason ??= why;
  }
  return reason ?? 'conflict';
}
