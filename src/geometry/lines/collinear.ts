import { forEachRun } from '../collections.js';
import { boxOf } from '../box.js';
import { compareAt, orientAt, turnAt } from '../predicates.js';
import { PointSorter } from '../sort-points.js';
import type { LineSet } from './line-set.js';

/** Well above what rounding can do to a heading, so collinear segments are never told apart by theirs. */
const HEADING_ERROR = 16 * Number.EPSILON;

/**
 * Calls `visit` with groups of exactly collinear segments, so that any two that overlap are in one group.
 *
 * It sorts rather than sweeps, and so takes O(n log n) time however often the lines cross. Three sorts in doubles,
 * with margins for their rounding, leave only the few segments that need the exact one.
 */
export function forEachCollinearGroup(lines: LineSet, visit: (segments: number[]) => void): void {
  const { xy } = lines;
  const offsetError = 8 * HEADING_ERROR * Math.max(...boxOf(xy).map(Math.abs), 1e-290);
  const byHeading = new Splitter();
  const byOffset = new Splitter();
  const byStart = new Splitter();

  const heading = (segment: number): number => {
    const [low, high] = [2 * lines.low(segment), 2 * lines.high(segment)];
    const scale = Math.abs(xy[high] - xy[low]) + Math.abs(xy[high + 1] - xy[low + 1]) < Infinity ? 1 : 1 / 8;
    const dy = xy[high + 1] * scale - xy[low + 1] * scale;
    return dy / (xy[high] * scale - xy[low] * scale + Math.abs(dy));
  };
  const offset = (segment: number): number => {
    const slope = heading(segment);
    return (xy[2 * segment + 1] * (1 - Math.abs(slope))) / 2 - (xy[2 * segment] * slope) / 2;
  };
  const compareLines = (a: number, b: number): number =>
    turnAt(xy, lines.low(b), lines.high(b), lines.low(a), lines.high(a)) ||
    orientAt(xy, lines.low(b), lines.high(b), a);
  const splitExactly = (run: Int32Array): void => {
    const sorted = Array.from(run).sort(compareLines);
    forEachRun(
      sorted.length,
      (i) => compareLines(sorted[i - 1], sorted[i]) !== 0,
      (start, end) => {
        if (end - start > 1) visit(sorted.slice(start, end));
      },
    );
  };

  byHeading.splitNear(lines.segments, heading, HEADING_ERROR, (parallel) =>
    byOffset.splitNear(parallel, offset, offsetError, (aligned) => byStart.splitApart(aligned, lines, splitExactly)),
  );
}

type Visit = (run: Int32Array) => void;

/** Sorts segments in place, and visits each run of two or more that it cannot tell apart. */
class Splitter {
  private readonly sorter = new PointSorter();
  private keys = new Float64Array(0);
  private copy = new Int32Array(0);

  splitNear(segments: Int32Array, keyOf: (segment: number) => number, margin: number, visit: Visit): void {
    const keys = this.keysFor(segments);
    for (let i = 0; i < segments.length; i++) keys[2 * i] = keyOf(segments[i]);
    const order = this.sort(segments);
    visitRuns(segments, (i) => keys[2 * order[i]] - keys[2 * order[i - 1]] > margin, visit);
  }

  splitApart(segments: Int32Array, lines: LineSet, visit: Visit): void {
    const keys = this.keysFor(segments);
    for (let i = 0; i < segments.length; i++) {
      keys[2 * i] = lines.xy[2 * lines.low(segments[i])];
      keys[2 * i + 1] = lines.xy[2 * lines.low(segments[i]) + 1];
    }
    this.sort(segments);
    let reach = lines.high(segments[0]);
    const startsRun = (i: number): boolean => {
      const isApart = compareAt(lines.xy, reach, lines.low(segments[i])) <= 0;
      if (compareAt(lines.xy, reach, lines.high(segments[i])) < 0) reach = lines.high(segments[i]);
      return isApart;
    };
    visitRuns(segments, startsRun, visit);
  }

  private keysFor(segments: Int32Array): Float64Array {
    if (this.copy.length < segments.length) {
      this.copy = new Int32Array(segments.length);
      this.keys = new Float64Array(2 * segments.length);
    }
    return this.keys;
  }

  private sort(segments: Int32Array): Int32Array {
    const order = this.sorter.sort(this.keys, segments.length);
    this.copy.set(segments);
    for (let i = 0; i < segments.length; i++) segments[i] = this.copy[order[i]];
    return order;
  }
}

function visitRuns(segments: Int32Array, startsRun: (index: number) => boolean, visit: Visit): void {
  forEachRun(segments.length, startsRun, (start, end) => {
    if (end - start > 1) visit(segments.subarray(start, end));
  });
}
