import { groupBy } from '../../util/collections.js';
import { DisjointSets } from '../../util/disjoint-sets.js';
import type { Box } from '../box.js';
import { pointAt } from '../flat-geometry.js';
import { BoxIndex } from '../index/box-index.js';
import { compareAt } from '../predicates.js';
import { joinPieces } from '../stretches.js';
import { forEachCollinearGroup } from './collinear.js';
import type { LineSet, SharedStretch } from './line-set.js';

/** A stretch runs on only while the earlier line is among this many first ones. Baselines know stretches by their extent. */
const MAX_STACK = 16;

/** Part of a straight line, from vertex `low` to vertex `high`, that a segment covers along with another. */
interface Span {
  readonly segment: number;
  readonly other: number;
  readonly low: number;
  high: number;
}

/**
 * For each owner, the stretches that it shares with itself and with earlier ones, among the `candidates` segments. Where
 * many lie on one another, each is paired only with the first of every `standing`.
 */
export function* exactOverlaps(
  lines: LineSet,
  candidates = lines.segments,
  standingOf: (owner: number) => unknown = () => undefined,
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

  const alike = groupBy(spans.keys(), (i) => standingOf(owners[spans[i].segment]));
  const leads = [...alike.values()].flatMap((alikeSpans) => leadingRuns(alikeSpans, boxes));
  const leadIndex = new BoxIndex(leads.length, (i) => leads[i].box);
  const bottom = bottomOfStacks(boxes);
  const index = new BoxIndex(bottom.length, (i) => boxes[bottom[i]]);
  const retracedBy = groupBy(retraced, ({ segment }) => owners[segment]);
  const spansBy = groupBy(spans.keys(), (i) => owners[spans[i].segment]);
  function* stretchesOfOwner(owner: number): Generator<SharedStretch> {
    if (retracedBy.has(owner)) yield* stretchesOf(xy, retracedBy.get(owner)!);
    const byOther = new Map<number, Span[]>();
    const ownerSpans = spansBy.get(owner) ?? [];
    const firsts = ownerSpans.map((i) => new Set(leadIndex.search(boxes[i]).map((found) => leads[found].span)));
    for (const spansUnder of firsts)
      for (const j of spansUnder) if (owners[spans[j].segment] < owner) byOther.set(owners[spans[j].segment], []);
    const leading = new Set<Span>();
    ownerSpans.forEach((i, at) => {
      const isFirst = firsts[at];
      for (const j of [
        ...isFirst,
        ...index
          .search(boxes[i])
          .map((found) => bottom[found])
          .filter((under) => !isFirst.has(under)),
      ]) {
        const shared = byOther.get(owners[spans[j].segment]);
        if (!shared) continue;
        shared.push(commonSpan(xy, spans[i], spans[j]));
        if (isFirst.has(j)) leading.add(shared.at(-1)!);
      }
    });
    for (const other of [...byOther.keys()].sort((a, b) => a - b))
      yield* stretchesOf(xy, byOther.get(other)!, (span) => leading.has(span));
  }
  for (const owner of [...new Set([...retracedBy.keys(), ...spansBy.keys()])].sort((a, b) => a - b))
    yield [owner, stretchesOfOwner(owner)];
}

/** The runs of units on which each of some intervals is the first of them. */
function leadingRuns(members: readonly number[], intervals: readonly Box[]): { span: number; box: Box }[] {
  const runs: { span: number; box: Box }[] = [];
  const open = new DisjointSets();
  for (const span of members) {
    const [first, , last] = intervals[span];
    for (let unit = open.find(last + 1); unit > first; unit = open.find(unit)) {
      const end = unit - 1;
      for (; unit > first && open.find(unit) === unit; unit--) open.join(unit, unit - 1);
      runs.push({ span, box: [unit, unit, end, end] });
    }
  }
  return runs;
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

/** The stretches that have a span that `counts`. */
function stretchesOf(xy: Float64Array, spans: Span[], counts: (span: Span) => boolean = () => true): SharedStretch[] {
  spans.sort((a, b) => a.segment - b.segment || compareAt(xy, a.low, b.low));
  return joinPieces(spans.map((span) => ({ span, from: pointAt(xy, span.low), to: pointAt(xy, span.high) })))
    .filter(({ pieces }) => pieces.some(({ span }) => counts(span)))
    .map(({ pieces: [{ span }], lines }) => ({ segment: span.segment, other: span.other, lines }));
}
