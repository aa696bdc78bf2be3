import { groupBy } from '../../util/collections.js';
import type { XY } from '../flat-geometry.js';

/** A part of a figure, drawn with its crossings rounded. What is of a lower dimension than the rest may be left out. */
export interface Pieces {
  readonly points: readonly XY[];
  readonly lines: readonly XY[][];
  readonly polygons: readonly XY[][][];
}

export const NO_PIECES: Pieces = { points: [], lines: [], polygons: [] };

export const isEmpty = ({ points, lines, polygons }: Pieces): boolean =>
  points.length + lines.length + polygons.length === 0;

export function piecesOf({ points = [], lines = [], polygons = [] }: Partial<Pieces>): Pieces {
  if (points.length + lines.length + polygons.length === 0) return NO_PIECES;
  return { points: Array.from(groupBy(points, String).values(), ([point]) => point), lines, polygons };
}

export function joinPieces(all: readonly Pieces[]): Pieces {
  if (all.length === 1) return all[0];
  return piecesOf({
    points: all.flatMap(({ points }) => points),
    lines: all.flatMap(({ lines }) => lines),
    polygons: all.flatMap(({ polygons }) => polygons),
  });
}

/** Joins lines where one starts at another's end. */
export function stitch(lines: readonly XY[][]): XY[][] {
  if (lines.length < 2) return [...lines];
  const byStart = groupBy(lines, ([start]) => String(start));
  const ends = new Set(lines.map((line) => String(line.at(-1))));
  const starts = lines.map(([start]) => String(start));
  const stitched: XY[][] = [];
  // Loops come last, so that no open line is begun in its middle.
  for (const start of [...starts.filter((place) => !ends.has(place)), ...starts]) {
    const line = byStart.get(start)!.pop()?.slice();
    if (!line) continue;
    for (let next; (next = byStart.get(String(line.at(-1)))?.pop());)
      for (let i = 1; i < next.length; i++) line.push(next[i]);
    stitched.push(line);
  }
  return stitched;
}
