import { ensure, groupBy } from '../../util/collections.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { compareAt, orientAt } from '../predicates.js';
import type { Ruler } from '../ruler.js';
import type { LineSet, SharedStretch } from './line-set.js';

/** Segments that meet at a steeper angle cross or branch; they do not run together. */
const MIN_COSINE = Math.cos((20 * Math.PI) / 180);

/** In tolerances. Lines that part or cross at over 6° stay within the tolerance for less than this. */
const MIN_DRIFT = 20;

/** A little steeper than `MIN_COSINE` lets pass. */
const MAX_SLOPE = 0.37;

// A crowd of lines that truly lie within the tolerance has a quadratic number of pairs. Each segment's search may
// take so many steps of its own, and then draws on spare ones that the layer shares.
const STEPS_PER_SEGMENT = 1024;
const SPARE_STEPS = 5e7;
/** What a run costs to keep and to report. */
const RUN_STEPS = 24;

/** Part of a segment, as fractions of it, that runs beside another. */
interface Run {
  readonly segment: number;
  readonly other: number;
  readonly from: number;
  to: number;
  /** `drifting` if it ends because the two draw apart, rather than at a vertex. */
  readonly kind: 'exact' | 'beside' | 'drifting';
}

export interface NearOverlaps {
  /** The stretches that each owner shares with itself and with earlier ones. The `unchecked` owners are here too. */
  readonly byOwner: [owner: number, stretches: SharedStretch[]][];
  /** For each owner that was given up on, the segment at which that was. */
  readonly unchecked: Map<number, number>;
}

/**
 * The stretches along which each owner runs within `tolerance` of itself or of another.
 * A stretch that is not exact must be long enough not to be a mere junction.
 */
export function nearOverlaps(lines: LineSet, tolerance: number, rulerOf: (owner: number) => Ruler): NearOverlaps {
  const { xy, owners, segments, ranks, tree } = lines;
  const segmentsBy = groupBy(segments, (segment) => owners[segment]);
  const drawnOn = new Map<number, SharedStretch[]>();
  const unchecked = new Map<number, number>();
  let spareSteps = SPARE_STEPS + 2 * RUN_STEPS * segments.length;
  // Rank, not the file's order, decides who gets the spare steps, and on which of its two lines a stretch is drawn.
  for (const [owner, ownerSegments] of [...segmentsBy].sort(([a], [b]) => ranks[a] - ranks[b])) {
    const precedes = (other: number, segment: number): boolean =>
      owners[other] === owner ? other < segment : ranks[owners[other]] < ranks[owner];
    const ruler = rulerOf(owner);
    const byOther = new Map<number, Run[]>();
    for (const segment of ownerSegments) {
      const xScale = ruler.xScale((xy[2 * segment + 1] + xy[2 * segment + 3]) / 2);
      const runs: Run[] = [];
      const measure = { reach: tolerance, maxSlope: MAX_SLOPE, xScale, yScale: ruler.yScale };
      const maxSteps = STEPS_PER_SEGMENT + spareSteps;
      const steps = tree.visitBeside(segment, measure, maxSteps, (other) => {
        const run = precedes(other, segment) && runBeside(lines, segment, other, tolerance, xScale, ruler.yScale);
        if (run) runs.push(run);
      });
      spareSteps = Math.max(0, Math.min(spareSteps, maxSteps - steps - RUN_STEPS * runs.length));
      if (steps > maxSteps) {
        unchecked.set(owner, segment);
        break;
      }
      for (const run of runs.sort((a, b) => a.from - b.from || a.other - b.other)) {
        const list = ensure(byOther, owners[run.other], () => []);
        const last = list.at(-1);
        if (last?.segment === segment && last.kind === run.kind && run.from <= last.to)
          last.to = Math.max(last.to, run.to);
        else list.push(run);
      }
    }
    drawnOn.set(
      owner,
      [...byOther].sort(([a], [b]) => a - b).flatMap(([, runs]) => joinRuns(xy, runs, tolerance, ruler)),
    );
  }
  const stretches = [...segmentsBy.keys()].flatMap((owner) => drawnOn.get(owner)!);
  const byOwner = groupBy(stretches, ({ segment }) => owners[segment]);
  for (const owner of unchecked.keys()) ensure(byOwner, owner, () => []);
  return { byOwner: [...byOwner].sort(([a], [b]) => a - b), unchecked };
}

/** Where the two lie side by side within the tolerance. */
function runBeside(
  lines: LineSet,
  segment: number,
  other: number,
  tolerance: number,
  xScale: number,
  yScale: number,
): Run | undefined {
  const { xy } = lines;
  const dx = (xy[2 * segment + 2] - xy[2 * segment]) * xScale;
  const dy = (xy[2 * segment + 3] - xy[2 * segment + 1]) * yScale;
  const ax = (xy[2 * other] - xy[2 * segment]) * xScale;
  const ay = (xy[2 * other + 1] - xy[2 * segment + 1]) * yScale;
  const bx = (xy[2 * other + 2] - xy[2 * segment]) * xScale;
  const by = (xy[2 * other + 3] - xy[2 * segment + 1]) * yScale;
  const squared = dx * dx + dy * dy;
  const a = (ax * dx + ay * dy) / squared;
  const b = (bx * dx + by * dy) / squared;
  if ((a < 0 && b < 0) || (a > 1 && b > 1)) return undefined;

  const from = Math.max(0, Math.min(a, b));
  const to = Math.min(1, Math.max(a, b));
  if (orientAt(xy, segment, segment + 1, other) === 0 && orientAt(xy, segment, segment + 1, other + 1) === 0) {
    const overlaps =
      compareAt(xy, lines.low(segment), lines.high(other)) < 0 &&
      compareAt(xy, lines.low(other), lines.high(segment)) < 0;
    return overlaps ? { segment, other, from, to, kind: 'exact' } : undefined;
  }
  const length = Math.sqrt(squared);
  if (Math.abs(b - a) * length < MIN_COSINE * Math.hypot(bx - ax, by - ay)) return undefined;
  const gap = (ay * dx - ax * dy) / length;
  const widening = ((by * dx - bx * dy) / length - gap) / (b - a);
  const [near, far] = [-tolerance, tolerance].map((bound) => a + (bound - gap) / widening);
  const [start, end] = [Math.max(from, Math.min(near, far)), Math.min(to, Math.max(near, far))];
  return start < end
    ? { segment, other, from: start, to: end, kind: start === from && end === to ? 'beside' : 'drifting' }
    : undefined;
}

function joinRuns(xy: Float64Array, runs: Run[], tolerance: number, ruler: Ruler): SharedStretch[] {
  const pointOn = (segment: number, part: number): XY => {
    const [[ax, ay], [bx, by]] = [pointAt(xy, segment), pointAt(xy, segment + 1)];
    return part === 1 ? [bx, by] : [ax + part * (bx - ax), ay + part * (by - ay)];
  };
  const stretches: { first: Run; last: Run; line: XY[]; covered: number; isExact: boolean }[] = [];
  for (const run of runs) {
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
    stretch.covered += ruler.length([from, to]) / (run.kind === 'drifting' ? MIN_DRIFT : 2);
    stretch.isExact ||= run.kind === 'exact';
  }
  return stretches
    .filter(({ covered, isExact }) => isExact || covered > tolerance)
    .map(({ first: { segment, other }, line }) => ({
      segment: Math.max(segment, other),
      other: Math.min(segment, other),
      lines: [line],
    }));
}
