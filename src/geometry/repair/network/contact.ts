// How two segments of a draft meet, exactly.
import { boxesMeet } from '../../box.js';
import { isSamePlace } from '../../flat-geometry.js';
import type { XY } from '../../flat-geometry.js';
import { comparePoints, orient } from '../../predicates.js';
import { SweepPoint } from '../../sweep/sweep-point.js';
import type { Segment } from './draft.js';

/** At a `node` both have a vertex, at a `touch` one has, and at a `cross` neither. */
export type Contact = { readonly kind: 'node' | 'touch'; readonly place: XY } | { readonly kind: 'cross' | 'overlap' };

export const comparePlaces = (a: XY, b: XY): number => comparePoints(a[0], a[1], b[0], b[1]);

const sideOf = ({ ends: [{ place: a }, { place: b }] }: Segment, place: XY): number =>
  Math.sign(orient(a[0], a[1], b[0], b[1], place[0], place[1]));

export const liesOn = (segment: Segment, place: XY): boolean =>
  comparePlaces(segment.ends[0].place, place) * comparePlaces(segment.ends[1].place, place) <= 0 &&
  sideOf(segment, place) === 0;

export const endsAt = ({ ends }: Segment, place: XY): boolean =>
  isSamePlace(ends[0].place, place) || isSamePlace(ends[1].place, place);

/** The vertices of either segment that are on the other. */
export const placesInCommon = (a: Segment, b: Segment): XY[] => [
  ...a.ends.map(({ place }) => place).filter((place) => liesOn(b, place)),
  ...b.ends.map(({ place }) => place).filter((place) => liesOn(a, place)),
];

export function contactOf(a: Segment, b: Segment): Contact | undefined {
  if (!boxesMeet(a.box, b.box)) return undefined;
  const ofB = sideOf(a, b.ends[0].place) * sideOf(a, b.ends[1].place);
  const ofA = ofB > 0 ? 1 : sideOf(b, a.ends[0].place) * sideOf(b, a.ends[1].place);
  if (ofA > 0) return undefined;
  if (ofA < 0 && ofB < 0) return { kind: 'cross' };
  const [place, ...others] = placesInCommon(a, b);
  if (!place) return undefined;
  if (others.some((other) => !isSamePlace(other, place))) return { kind: 'overlap' };
  return { kind: others.length > 0 ? 'node' : 'touch', place };
}

/** The nearest doubles to where two segments cross. */
export const crossingOf = (a: Segment, b: Segment): XY =>
  SweepPoint.crossing(Float64Array.from([...a.ends, ...b.ends].flatMap(({ place }) => place)), 0, 1, 2, 3).rounded();

/** The height of a segment at a place on or beside it. */
export function heightAt({ ends: [from, to] }: Segment, [x, y]: XY): number {
  const [before, after] = [from, to].map(({ place }) => Math.hypot(place[0] - x, place[1] - y));
  return after === 0 ? to.z : from.z + ((to.z - from.z) * before) / (before + after);
}

/** Whether a place is between the ends of a segment, seen from its side. */
export function isBeside({ ends: [{ place: a }, { place: b }] }: Segment, [x, y]: XY): boolean {
  return (
    (x - a[0]) * (b[0] - a[0]) + (y - a[1]) * (b[1] - a[1]) > 0 &&
    (x - b[0]) * (a[0] - b[0]) + (y - b[1]) * (a[1] - b[1]) > 0
  );
}

/** Where the courses of two segments that cross do so, unless that is beyond the end of one. */
export function crossingOfCourses(first: Segment, second: Segment): XY {
  const [[a, b], [c, d]] = [first.course, second.course].sort(
    (p, q) => comparePlaces(p[0], q[0]) || comparePlaces(p[1], q[1]),
  );
  const fraction =
    ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) /
    ((b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]));
  const place: XY = [a[0] + fraction * (b[0] - a[0]), a[1] + fraction * (b[1] - a[1])];
  return isBeside(first, place) && isBeside(second, place) ? place : crossingOf(first, second);
}
