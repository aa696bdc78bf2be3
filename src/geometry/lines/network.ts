import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { liesOnSegment } from '../predicates.js';
import { Workspace } from '../workspace.js';
import { passagesOf } from './junction-pairs.js';
import type { Passage } from './junction-pairs.js';
import { visitJunctions } from './junctions.js';
import type { JunctionVisitor } from './junctions.js';
import type { LineSet } from './line-set.js';
import type { LineCandidates } from './prefilter.js';

export interface Network {
  /** The points at which owners meet and some have no vertex. */
  readonly unnoded: { readonly place: XY; readonly passages: readonly Passage[] }[];
  /** The vertices at which a line ends and meets nothing. */
  readonly looseEnds: number[];
  /** A vertex of each line that was given up on. */
  readonly unchecked: number[];
}

/** Sweeps the prefilter's candidates, or without them all the lines. The result is the same. */
export function analyseNetwork(lines: LineSet, candidates?: LineCandidates): Network {
  const network: Network = { unnoded: [], looseEnds: [], unchecked: [] };
  const visitor: JunctionVisitor = {
    skipsNoded: true,
    junction(rays, place) {
      const passages = passagesOf(lines.owners, rays);
      if (passages.length > 1 && !leaveTogether(passages)) network.unnoded.push({ place: place(), passages });
    },
    looseEnd({ segment, vertex }) {
      // It may be joined to a line that is not swept. Of repeated first vertices, the last starts the segment.
      if (candidates?.isJoined[Math.max(segment, vertex)]) return;
      // A line that was given up on has left the sweep, but an end that lies on it is still not loose.
      if (network.unchecked.length === 0 || !liesOnAnother(lines, segment, vertex)) network.looseEnds.push(vertex);
    },
    giveUp: (vertex) => network.unchecked.push(vertex),
  };
  visitJunctions(lines, visitor, new Workspace(), candidates?.paths);
  return network;
}

/** Whether all have some direction in common, as routes along one street do, so that no two cross. */
function leaveTogether(passages: readonly Passage[]): boolean {
  const counts = new Map<number, number>();
  for (const { directions } of passages) for (const each of directions) counts.set(each, (counts.get(each) ?? 0) + 1);
  return [...counts.values()].includes(passages.length);
}

function liesOnAnother({ xy, tree }: LineSet, endSegment: number, vertex: number): boolean {
  let isOn = false;
  tree.visitNear(...pointAt(xy, vertex), { reach: 0, xScale: 1, yScale: 1 }, (segment) => {
    isOn ||= segment !== endSegment && liesOnSegment(xy, vertex, segment);
    return isOn ? -Infinity : 0;
  });
  return isOn;
}
