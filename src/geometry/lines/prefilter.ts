// The fast path of a network's survey. In a sound network lines meet only at their vertices, which box tests can
// show, so that only the other lines have to be swept.
import { visitClosePairs } from '../index/close-pairs.js';
import { areParted, equalAt, orientAt } from '../predicates.js';
import type { LineSet } from './line-set.js';

export interface LineCandidates {
  /** The paths that meet a line where one of the two has no vertex, or that may end without meeting any. */
  readonly paths: number[];
  /** 1 for each vertex at which a segment ends where another does. */
  readonly isJoined: Uint8Array;
}

/** Also narrows the set's `suspects`. Undefined if it gives up. */
export function prefilterLines(lines: LineSet): LineCandidates | undefined {
  const { xy, pathStarts } = lines;
  const isJoined = new Uint8Array(xy.length / 2);
  const isSuspect = new Uint8Array(xy.length / 2);

  const clash = (a: number, b: number): boolean => {
    for (let ends = 0; ends < 4; ends++) {
      const own = a + (ends & 1);
      const other = b + (ends >> 1);
      if (!equalAt(xy, own, other)) continue;
      isJoined[own] = isJoined[other] = 1;
      return runTogether(xy, own, 2 * a + 1 - own, 2 * b + 1 - other);
    }
    return !areParted(xy, a, b);
  };
  const isComplete = visitClosePairs(lines, (a, b) => {
    const mark = Number(clash(a, b));
    isSuspect[a] |= mark;
    isSuspect[b] |= mark;
  });
  if (!isComplete) return undefined;

  const paths: number[] = [];
  const suspects: number[] = [];
  for (let path = 0; path + 1 < pathStarts.length; path++) {
    const known = suspects.length;
    const end = pathStarts[path + 1];
    for (let vertex = pathStarts[path]; vertex < end; vertex++) if (isSuspect[vertex]) suspects.push(vertex);
    if (suspects.length > known || !isJoined[pathStarts[path]] || !isJoined[end - 1]) paths.push(path);
  }
  lines.suspects = new Int32Array(suspects);
  return { paths, isJoined };
}

/** Whether the segments from one vertex to two others leave it in the same direction. */
function runTogether(xy: Float64Array, from: number, a: number, b: number): boolean {
  const x = xy[2 * from];
  const y = xy[2 * from + 1];
  return xy[2 * a] > x === xy[2 * b] > x && xy[2 * a + 1] > y === xy[2 * b + 1] > y && orientAt(xy, from, a, b) === 0;
}
