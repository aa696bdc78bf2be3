import { ensure, groupBy } from '../../util/collections.js';
import { DisjointSets } from '../../util/disjoint-sets.js';
import type { Box } from '../box.js';
import { pointAt } from '../flat-geometry.js';
import { BoxIndex } from '../index/box-index.js';
import { compareAt } from '../predicates.js';
import { joinPieces } from '../stretches.js';
import { forEachCollinearGroup } from './collinear.js';
import type { LineSet, SharedStretch } from './line-set.js';

/**
 * Where more lines than this lie on one another, the later ones are paired only with these first. No line or stretch
 * goes unnamed by that, so it is not giving up.
 */
const MAX_STACK = 16;

/** Part of a straight line, from vertex `low` to vertex `high`, that a segment covers along with another. */
interface Span {
  readonly segment: number;
  readonly other: number;
  readonly low: number;
  high: number;
}

/** For each owner, the stretches that it shares with itself and with earlier ones, among the `candidates` segments. */
export function* exactOverlaps(
  lines: LineSet,
  candidates = lines.segments,
): Generator<[owner: number, stretches: Iterable<SharedStretch>]> {
  const { xy, owners } = lines;
  const retraced: Span[] = [];
  const spans: Span[] = [];
  const boxes: Box[] = [];
  let laid = 0;
  forEachCollinearGroup(lines, candidates, (segments) => {
    const merged = mergeByOwner(lines, segments, retraced);
    if (owners[merged[0].segment] === owners[merged.at(-1)!.segment]) return;
    // The straight lines are laid end to end by the rank of each end, so that one index finds overlapping spans.
    const axis = xy[2 * segments[0]] === xy[2 * segments[0] + 2] ? 1 : 0;
    const ends = [...new Set(merged.flatMap(({ low, high }) => [xy[2 * low + axis], xy[2 * high + axis]]))].sort(
      (a, b) => a - b,
    );
    const ranks = new Map(ends.map((end, rank) => [end, laid + rank]));
    for (const span of merged) {
      spans.push(span);
      const [from, to] = [ranks.get(xy[2 * span.low + axis])!, ranks.get(xy[2 * span.high + axis])! - 1];
      boxes.push([from, from, to, to]);
    }
    laid += ends.length;
  });

  const bottom = bottomOfStacks(boxes);
  const index = new BoxIndex(bottom.length, (i) => boxes[bottom[i]]);
  const retracedBy = groupBy(retraced, ({ segment }) => owners[segment]);
  const spansBy = groupBy(spans.keys(), (i) => owners[spans[i].segment]);
  function* stretchesOfOwner(owner: number): Generator<SharedStretch> {
    if (retracedBy.has(owner)) yield* stretchesOf(xy, retracedBy.get(owner)!);
    const byOther = new Map<number, Span[]>();
    for (const i of spansBy.get(owner) ?? []) {
      for (const j of index.search(boxes[i]).map((found) => bottom[found])) {
        if (owners[spans[j].segment] < owner)
          ensure(byOther, owners[spans[j].segment], () => []).push(commonSpan(xy, spans[i], spans[j]));
      }
    }
    for (const other of [...byOther.keys()].sort((a, b) => a - b)) yield* stretchesOf(xy, byOther.get(other)!);
  }
  for (const owner of [...new Set([...retracedBy.keys(), ...spansBy.keys()])].sort((a, b) => a - b))
    yield [owner, stretchesOfOwner(owner)];
}

/** The intervals that are among the first few to cover some unit of the axis. */
function bottomOfStacks(intervals: readonly Box[]): number[] {
  const depths: number[] = [];
  // A full unit is joined to the one before it, so that later intervals step over it. Unit `i` is member `i + 1`.
  const open = new DisjointSets();
  return [...intervals.keys()].filter((i) => {
    const [first, , last] = intervals[i];
    let unit = open.find(last + 1);
    const isSeen = unit > first;
    while (depths.length <= unit) depths.push(0);
    for (; unit > first; unit = open.find(unit - 1)) if (++depths[unit] === MAX_STACK) open.join(unit, unit - 1);
    return isSeen;
  });
}

/** Merges each owner's segments on one straight line into spans. What an owner covers twice goes to `retraced`. */
function mergeByOwner(lines: LineSet, segments: number[], retraced: Span[]): Span[] {
  const { xy, owners } = lines;
  segments.sort((a, b) => owners[a] - owners[b] || compareAt(xy, lines.low(a), lines.low(b)) || a - b);
  const merged: Span[] = [];
  let furthest = -1;
  let twice: Span | undefined;
  for (const segment of segments) {
    const span: Span = { segment, other: segment, low: lines.low(segment), high: lines.high(segment) };
    const last = merged.at(-1);
    if (!last || owners[last.segment] !== owners[segment] || compareAt(xy, span.low, last.high) >= 0) {
      merged.push(span);
      furthest = segment;
      twice = undefined;
      continue;
    }
    const { low, high } = commonSpan(xy, span, last);
    if (!twice || compareAt(xy, low, twice.high) >= 0) {
      retraced.push((twice = { segment: Math.max(segment, furthest), other: Math.min(segment, furthest), low, high }));
    } else if (compareAt(xy, high, twice.high) > 0) twice.high = high;
    if (compareAt(xy, span.high, last.high) > 0) [last.high, furthest] = [span.high, segment];
  }
  return merged;
}

function commonSpan(xy: Float64Array, a: Span, b: Span): Span {
  const low = compareAt(xy, a.low, b.low) > 0 ? a.low : b.low;
  return { segment: a.segment, other: b.segment, low, high: compareAt(xy, a.high, b.high) < 0 ? a.high : b.high };
}

function stretchesOf(xy: Float64Array, spans: Span[]): SharedStretch[] {
  spans.sort((a, b) => a.segment - b.segment || compareAt(xy, a.low, b.low));
  const pieces = spans.map(({ segment, other, low, high }) => ({
    segment,
    other,
    from: pointAt(xy, low),
    to: pointAt(xy, high),
  }));
  return joinPieces(pieces).map(({ pieces: [{ segment, other }], lines }) => ({ segment, other, lines }));
}
