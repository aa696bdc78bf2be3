// A fast path. In a sound network lines meet only at their vertices, which tests of nearby segments can show, so that
// only the other lines have to be swept.
import { visitClosePairs } from '../index/close-pairs.js';
import { areParted, equalAt, orientAt } from '../predicates.js';
import type { LineSet } from './line-set.js';

/** The sweep takes many segments of a line at a step, so it is the quicker where lines have more than this on average. */
const MAX_MEAN_SEGMENTS = 16;

export interface LineCandidates {
  /** The segments that meet another other than end to end. */
  readonly segments: Int32Array;
  /** The paths that meet a line where one of the two has no vertex, or that may end without meeting any. */
  readonly paths: number[];
  /** 1 for each vertex at which a segment ends where another does. */
  readonly isJoined: Uint8Array;
}

/** Undefined where it would save no time, and all the lines are candidates. */
export function prefilterLines(lines: LineSet): LineCandidates | undefined {
  const { xy, pathStarts } = lines;
  if (lines.segments.length > MAX_MEAN_SEGMENTS * (pathStarts.length - 1)) return undefined;
  const isJoined = new Uint8Array(xy.length / 2);
  const isCandidate = new Uint8Array(xy.length / 2);

  const intersect = (a: number, b: number): boolean => {
    for (let ends = 0; ends < 4; ends++) {
      const vertex = a + (ends & 1);
      const other = b + (ends >> 1);
      if (!equalAt(xy, vertex, other)) continue;
      isJoined[vertex] = isJoined[other] = 1;
      return runTogether(xy, vertex, 2 * a + 1 - vertex, 2 * b + 1 - other);
    }
    return !areParted(xy, a, b);
  };
  const isComplete = visitClosePairs(lines, (a, b) => {
    const mark = Number(intersect(a, b));
    isCandidate[a] |= mark;
    isCandidate[b] |= mark;
  });
  if (!isComplete) return undefined;

  const paths: number[] = [];
  const segments: number[] = [];
  for (let path = 0; path + 1 < pathStarts.length; path++) {
    const known = segments.length;
    const end = pathStarts[path + 1];
    for (let vertex = pathStarts[path]; vertex < end; vertex++) if (isCandidate[vertex]) segments.push(vertex);
    if (segments.length > known || !isJoined[pathStarts[path]] || !isJoined[end - 1]) paths.push(path);
  }
  return { segments: new Int32Array(segments), paths, isJoined };
}

/** Whether the segments from one vertex to two others leave it in the same direction. */
export function runTogether(xy: Float64Array, from: number, a: number, b: number): boolean {
  const x = xy[2 * from];
  const y = xy[2 * from + 1];
  return xy[2 * a] > x === xy[2 * b] > x && xy[2 * a + 1] > y === xy[2 * b + 1] > y && orientAt(xy, from, a, b) === 0;
}
