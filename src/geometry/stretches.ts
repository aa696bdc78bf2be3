import { ensure, groupBy } from '../util/collections.js';
import { DisjointSets } from '../util/disjoint-sets.js';
import { isSamePlace } from './flat-geometry.js';
import type { XY } from './flat-geometry.js';
import { comparePoints } from './predicates.js';

/** A straight piece of a longer stretch. */
export interface Piece {
  readonly from: XY;
  readonly to: XY;
}

export interface Stretch<P extends Piece> {
  readonly pieces: P[];
  /** One line, unless the stretch forks. */
  readonly lines: XY[][];
}

/** Gathers pieces that share ends into stretches. */
export function joinPieces<P extends Piece>(pieces: readonly P[]): Stretch<P>[] {
  const chain = asChain(pieces);
  if (chain) return [{ pieces: [...pieces], lines: [chain] }];
  const ids = new Map<string, number>();
  const points: XY[] = [];
  const links: Set<number>[] = [];
  const idOf = (point: XY): number =>
    ensure(ids, `${point[0]} ${point[1]}`, () => {
      links.push(new Set());
      return points.push(point) - 1;
    });

  const sets = new DisjointSets();
  const starts = new Map<P, number>();
  for (const piece of pieces) {
    const from = idOf(piece.from);
    const to = idOf(piece.to);
    links[from].add(to);
    links[to].add(from);
    sets.join(from, to);
    starts.set(piece, from);
  }

  const lines = new Map<number, XY[][]>();
  const inOrder = [...points.keys()].sort((a, b) => comparePoints(...points[a], ...points[b]));
  // Loose ends go first, so that only a true loop is started in its middle.
  for (const start of [...inOrder.filter((id) => links[id].size === 1), ...inOrder]) {
    while (links[start].size > 0) {
      ensure(lines, sets.find(start), () => []).push(takeLine(start, links).map((id) => points[id]));
    }
  }
  const groups = groupBy(pieces, (piece) => sets.find(starts.get(piece)!));
  return [...groups].map(([root, members]) => ({ pieces: members, lines: lines.get(root)! }));
}

function takeLine(start: number, links: Set<number>[]): number[] {
  const line = [start];
  for (let at = start; links[at].size > 0;) {
    const [next] = links[at];
    links[at].delete(next);
    links[next].delete(at);
    line.push((at = next));
  }
  return line;
}

/** The line that the pieces make, if each follows the last, as they mostly do. */
function asChain(pieces: readonly Piece[]): XY[] | undefined {
  const [{ from, to }, second] = pieces;
  const line = second && (isSamePlace(from, second.from) || isSamePlace(from, second.to)) ? [to] : [from];
  for (const piece of pieces) {
    const end = line[line.length - 1];
    if (!isSamePlace(end, piece.from) && !isSamePlace(end, piece.to)) return undefined;
    line.push(isSamePlace(end, piece.from) ? piece.to : piece.from);
  }
  return comparePoints(...line[0], ...line[line.length - 1]) > 0 ? line.reverse() : line;
}
