// The points that a loose end could go to.
import type { XY } from '../../flat-geometry.js';
import type { Ruler } from '../../ruler.js';
import { comparePlaces, contactOf, crossingOfCourses, isBeside } from './contact.js';
import { opposite } from './draft.js';
import type { Path, Segment, Vertex, Way } from './draft.js';
import type { Joiner } from './joiner.js';

/** A target that is this many times as far as the nearest point of an edge is as good: it needs no new vertex, or no turn. */
const WORTH = { end: 3, vertex: 2, ahead: 1.5, foot: 1 };

export interface Target {
  readonly place: XY;
  readonly segment: Segment;
  /** If not, it has to be rounded. */
  readonly isVertex: boolean;
  /** The less the better. */
  readonly cost: number;
  /** For an overshoot: the segment of the end's own line on which it is. */
  readonly trimmed?: Segment;
}

export const distanceOf = (ruler: Ruler, a: XY, b: XY): number => ruler.distance(a[0], a[1], b[0], b[1]);

/** The segments of a path from one end on, each with the length that comes before it. */
export function* tailOf(path: Path, end: Way, ruler: Ruler): Generator<[segment: Segment, walked: number]> {
  const inwards = opposite(end);
  let walked = 0;
  for (let segment = path.ends[end].segments[inwards]; segment; segment = segment.ends[inwards].segments[inwards]) {
    yield [segment, walked];
    walked += distanceOf(ruler, segment.ends[0].place, segment.ends[1].place);
  }
}

/** Where the line last meets another, if that is within `width` of its end. */
export function overshootOf(joiner: Joiner, path: Path, end: Way, width: number): Target | undefined {
  const { draft, options } = joiner;
  const { ruler } = options;
  for (const [trimmed, walked] of tailOf(path, end, ruler)) {
    if (walked > width) return undefined;
    const meetings = draft.search(trimmed.box).flatMap((segment): Target[] => {
      const contact = segment.path.line.owner === path.line.owner ? undefined : contactOf(trimmed, segment);
      if (!contact || contact.kind === 'overlap') return [];
      const place = 'place' in contact ? contact.place : crossingOfCourses(trimmed, segment);
      if (joiner.passAt(trimmed, segment, place)) return [];
      const cost = walked + distanceOf(ruler, trimmed.ends[end].place, place);
      return [{ place, segment, isVertex: 'place' in contact, cost, trimmed }];
    });
    const [first] = meetings.sort(byCost);
    if (first) return first.cost <= width ? first : undefined;
  }
  return undefined;
}

const byCost = (a: Target, b: Target): number =>
  a.cost - b.cost ||
  comparePlaces(a.place, b.place) ||
  comparePlaces(a.segment.ends[0].place, b.segment.ends[0].place) ||
  comparePlaces(a.segment.ends[1].place, b.segment.ends[1].place);

/** Those on some segments that are within `width` of an end, the best first. On its own feature, only other ends count. */
export function targetsOn(segments: readonly Segment[], path: Path, end: Way, width: number, ruler: Ruler): Target[] {
  const { place: from, segments: beside } = path.ends[end];
  const inner = beside[opposite(end)]!.ends[opposite(end)].place;
  const squash = (ruler.xScale(from[1]) / ruler.yScale) ** 2;
  const targets: Target[] = [];
  for (const segment of segments) {
    const add = (place: XY, kind: keyof typeof WORTH): void => {
      const distance = distanceOf(ruler, from, place);
      const isVertex = kind === 'end' || kind === 'vertex';
      if (distance <= width) targets.push({ place, segment, isVertex, cost: distance / WORTH[kind] });
    };
    const isEnd = (vertex: Vertex): boolean => segment.path.ends.includes(vertex);
    for (const vertex of segment.ends) if (isEnd(vertex) && vertex !== path.ends[end]) add(vertex.place, 'end');
    if (segment.path.line.owner === path.line.owner) continue;
    for (const vertex of segment.ends) if (!isEnd(vertex)) add(vertex.place, 'vertex');

    const [a, b] = segment.course;
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const [toX, toY] = [from[0] - a[0], from[1] - a[1]];
    const [onX, onY] = [from[0] - inner[0], from[1] - inner[1]];
    const addAt = (fraction: number, kind: keyof typeof WORTH): void => {
      const place: XY = [a[0] + fraction * dx, a[1] + fraction * dy];
      if (isBeside(segment, place)) add(place, kind);
    };
    addAt((toX * dx * squash + toY * dy) / (dx * dx * squash + dy * dy), 'foot');
    const turn = dx * onY - dy * onX;
    if ((toX * dy - toY * dx) / turn > 0) addAt((toX * onY - toY * onX) / turn, 'ahead');
  }
  return targets.sort(byCost);
}
