import { boxOf } from '../box.js';
import { BoxIndex } from '../box-index.js';
import { ensure, groupBy } from '../collections.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { compareAt, orientAt } from '../predicates.js';
import type { Ruler } from '../ruler.js';
import type { LineOverlap, LineSet } from './line-set.js';

/** Segments that meet at a steeper angle cross or branch; they do not run together. */
const MIN_COSINE = Math.cos((20 * Math.PI) / 180);

/** Part of a segment, as fractions of it, that runs beside another. */
interface Run {
  readonly segment: number;
  readonly other: number;
  readonly from: number;
  readonly to: number;
  readonly isExact: boolean;
}

/**
 * The stretches along which each owner runs within `tolerance` of itself or of an earlier one, of which no more than
 * `limit` count. A stretch must be over twice the tolerance long, unless it is exact, so that a junction is none.
 */
export function* nearOverlaps(lines: LineSet, tolerance: number, ruler: Ruler, limit: number): Generator<LineOverlap> {
  const { xy, owners, segments } = lines;
  const index = new BoxIndex(segments.length, (i) => boxOf(xy, segments[i], segments[i] + 2));
  for (const own of groupBy(segments, (segment) => owners[segment]).values()) {
    const byOther = new Map<number, Run[]>();
    for (const segment of own) {
      for (const i of index.search(ruler.widen(boxOf(xy, segment, segment + 2), tolerance))) {
        const run = segments[i] < segment ? runBeside(lines, segment, segments[i], tolerance, ruler) : undefined;
        if (run) ensure(byOther, owners[run.other], () => []).push(run);
      }
    }
    const found = [...byOther].sort(([a], [b]) => a - b).flatMap(([, runs]) => joinRuns(xy, runs, tolerance, ruler));
    yield* found.slice(0, limit);
  }
}

/** Where the two lie side by side, if they are within the tolerance at both ends of that. */
function runBeside(lines: LineSet, segment: number, other: number, tolerance: number, ruler: Ruler): Run | undefined {
  const { xy } = lines;
  const [x, y] = pointAt(xy, segment);
  const xScale = ruler.xScale((y + xy[2 * segment + 3]) / 2);
  const local = (vertex: number): XY => [(xy[2 * vertex] - x) * xScale, (xy[2 * vertex + 1] - y) * ruler.yScale];
  const [dx, dy] = local(segment + 1);
  const length = Math.hypot(dx, dy);
  const [a, b] = [local(other), local(other + 1)].map(([px, py]) => ({
    along: (px * dx + py * dy) / length,
    off: (py * dx - px * dy) / length,
  }));
  const from = Math.max(0, Math.min(a.along, b.along));
  const to = Math.min(length, Math.max(a.along, b.along));
  const run = { segment, other, from: from / length, to: to / length };
  if (orientAt(xy, segment, segment + 1, other) === 0 && orientAt(xy, segment, segment + 1, other + 1) === 0) {
    const overlaps =
      compareAt(xy, lines.low(segment), lines.high(other)) < 0 &&
      compareAt(xy, lines.low(other), lines.high(segment)) < 0;
    return overlaps ? { ...run, isExact: true } : undefined;
  }
  const gapAt = (along: number): number =>
    Math.abs(a.off + ((along - a.along) / (b.along - a.along)) * (b.off - a.off));
  const isParallel = Math.abs(b.along - a.along) >= MIN_COSINE * Math.hypot(b.along - a.along, b.off - a.off);
  return from < to && isParallel && gapAt(from) <= tolerance && gapAt(to) <= tolerance
    ? { ...run, isExact: false }
    : undefined;
}

function joinRuns(xy: Float64Array, runs: Run[], tolerance: number, ruler: Ruler): LineOverlap[] {
  const pointOn = (segment: number, part: number): XY => {
    const [[ax, ay], [bx, by]] = [pointAt(xy, segment), pointAt(xy, segment + 1)];
    return part === 1 ? [bx, by] : [ax + part * (bx - ax), ay + part * (by - ay)];
  };
  const stretches: { first: Run; last: Run; line: XY[]; covered: number; isExact: boolean }[] = [];
  for (const run of runs.sort((a, b) => a.segment - b.segment || a.from - b.from || a.other - b.other)) {
    let stretch = stretches.at(-1);
    const done = stretch?.last.segment === run.segment ? stretch.last.to : 0;
    if (stretch && run.to <= done) continue;
    const from = pointOn(run.segment, Math.max(run.from, done));
    const to = pointOn(run.segment, run.to);
    // The outside of a bend lies beside neither of the other line's segments, and is bridged.
    const gap = stretch ? ruler.length([stretch.line.at(-1)!, from]) : Infinity;
    if (!stretch || gap > 2 * tolerance)
      stretches.push((stretch = { first: run, last: run, line: [], covered: 0, isExact: false }));
    if (gap > 0) stretch.line.push(from);
    stretch.line.push(to);
    stretch.last = run;
    stretch.covered += ruler.length([from, to]);
    stretch.isExact ||= run.isExact;
  }
  return stretches
    .filter(({ covered, isExact }) => isExact || covered > 2 * tolerance)
    .map(({ first: { segment, other }, line }) => ({ segment, other, lines: [line] }));
}
