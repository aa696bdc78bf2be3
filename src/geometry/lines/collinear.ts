import { forEachRun } from '../../util/collections.js';
import { boxOf } from '../box.js';
import { compareAt, orientAt, turnAt } from '../predicates.js';
import { PointSorter } from '../sort-points.js';
import type { LineSet } from './line-set.js';

/** With no more cells than this, each is thousands of times as wide as the rounding error of a key. */
const MAX_CELLS = 2 ** 36;

/**
 * Calls `visit` with groups of the `segments` that are exactly collinear, so that any two that overlap are in one group.
 *
 * It sorts rather than sweeps, and so takes O(n log n) time however often the lines cross. Two sorts in doubles leave
 * only the few segments that need the exact one.
 */
export function forEachCollinearGroup(lines: LineSet, segments: Int32Array, visit: Visit): void {
  const sorter = new PointSorter();
  forEachAlignedRun(lines, segments, (aligned) =>
    splitApart(lines, aligned, sorter, (linked) => splitExactly(lines, linked, visit)),
  );
}

type Visit = (segments: number[]) => void;

/** Visits runs of segments with much the same supporting line. Collinear ones are in one cell or in two side by side. */
function forEachAlignedRun(lines: LineSet, segments: Int32Array, visit: Visit): void {
  const { stride } = lines;
  const keys = lineKeys(lines, segments, Math.min(MAX_CELLS, 2 ** 53 / stride), stride).sort();
  for (let i = 1; i < keys.length; i++) {
    if (keys[i] - keys[i - 1] >= 2 * stride) continue;
    const run = [keys[i - 1] & (stride - 1)];
    for (; i < keys.length && keys[i] - keys[i - 1] < 2 * stride; i++) run.push(keys[i] & (stride - 1));
    visit(run);
  }
}

function lineKeys({ xy }: LineSet, segments: Int32Array, cells: number, stride: number): Float64Array {
  const [minX, minY, maxX, maxY] = boxOf(xy);
  const scale = 1 / Math.max(maxX / 2 - minX / 2, maxY / 2 - minY / 2, 1e-290);
  const keys = new Float64Array(segments.length);
  for (let i = 0; i < keys.length; i++) {
    const at = 2 * segments[i];
    const x = xy[at];
    const y = xy[at + 1];
    const heading = headingOf(x, y, xy[at + 2], xy[at + 3]);
    const offset = (y / 2 - minY / 2) * scale * (1 - Math.abs(heading)) - (x / 2 - minX / 2) * scale * heading;
    // The heading has more weight than the offset can take from it, so the lines of a fan get different keys.
    keys[i] = Math.floor(((Math.PI * heading + offset + 5) / 10) * cells) * stride + segments[i];
  }
  return keys;
}

/** From -1 to 1, and the same for either direction of a segment. */
function headingOf(ax: number, ay: number, bx: number, by: number): number {
  const scale = Math.abs(bx - ax) + Math.abs(by - ay) < Infinity ? 1 : 1 / 8;
  const dy = by * scale - ay * scale;
  return (Math.sign(bx - ax || dy) * dy) / (Math.abs(bx * scale - ax * scale) + Math.abs(dy));
}

/** Visits the runs of segments whose spans in sweep order overlap. */
function splitApart(lines: LineSet, segments: readonly number[], sorter: PointSorter, visit: Visit): void {
  const { xy } = lines;
  const starts = new Float64Array(2 * segments.length);
  segments.forEach((segment, i) => {
    starts[2 * i] = xy[2 * lines.low(segment)];
    starts[2 * i + 1] = xy[2 * lines.low(segment) + 1];
  });
  const order = sorter.sort(starts, segments.length);
  const sorted = segments.map((_, i) => segments[order[i]]);
  let reach = lines.high(sorted[0]);
  const startsRun = (i: number): boolean => {
    const isApart = compareAt(xy, reach, lines.low(sorted[i])) <= 0;
    if (compareAt(xy, reach, lines.high(sorted[i])) < 0) reach = lines.high(sorted[i]);
    return isApart;
  };
  visitRuns(sorted, startsRun, visit);
}

function splitExactly(lines: LineSet, segments: number[], visit: Visit): void {
  const compareLines = (a: number, b: number): number =>
    turnAt(lines.xy, lines.low(b), lines.high(b), lines.low(a), lines.high(a)) ||
    orientAt(lines.xy, lines.low(b), lines.high(b), a);
  segments.sort(compareLines);
  visitRuns(segments, (i) => compareLines(segments[i - 1], segments[i]) !== 0, visit);
}

function visitRuns(segments: readonly number[], startsRun: (index: number) => boolean, visit: Visit): void {
  forEachRun(segments.length, startsRun, (start, end) => {
    if (end - start > 1) visit(segments.slice(start, end));
  });
}
