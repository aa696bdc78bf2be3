import { groupBy } from '../../util/collections.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { compareAt, orientAt } from '../predicates.js';
import type { Ray } from '../sweep/rays.js';
import { Workspace } from '../workspace.js';
import { visitJunctions } from './junctions.js';
import type { JunctionVisitor } from './junctions.js';
import type { LineSet } from './line-set.js';
import { prefilterLines } from './prefilter.js';
import type { LineCandidates } from './prefilter.js';

/** In a crowd at one node, each line is paired with no more than this many others. */
const MAX_PARTNERS = 16;
/** The sweep takes many segments of a line at a step, so it is the quicker where lines have more than this on average. */
const MAX_SCREENED_SEGMENTS = 16;

/** A point at which two owners meet and one or both have no vertex. Their vertices there are -1 if so. */
export interface Crossing {
  readonly place: XY;
  readonly segment: number;
  readonly vertex: number;
  readonly otherSegment: number;
  readonly otherVertex: number;
}

export interface Network {
  readonly crossings: Crossing[];
  /** The vertices at which a line ends and meets nothing. */
  readonly looseEnds: number[];
  /** A vertex of each line that was not followed to its end. */
  readonly tangles: number[];
}

export function analyseNetwork(lines: LineSet): Network {
  const areShort = lines.segments.length <= MAX_SCREENED_SEGMENTS * (lines.pathStarts.length - 1);
  return sweepNetwork(lines, areShort ? prefilterLines(lines) : undefined);
}

/** Without a screening, this sweeps all the lines. */
export function sweepNetwork(lines: LineSet, screening?: LineCandidates): Network {
  const network: Network = { crossings: [], looseEnds: [], tangles: [] };
  const visitor: JunctionVisitor = {
    skipsNoded: true,
    junction(rays, place) {
      for (const [other, { segment, vertex }] of unnodedPairs(lines, rays)) {
        network.crossings.push({
          place: place(),
          segment,
          vertex,
          otherSegment: other.segment,
          otherVertex: other.vertex,
        });
      }
    },
    looseEnd({ segment, vertex }) {
      // It may be joined to a line that is not swept. The first of repeated vertices need not be on a segment.
      if (screening?.isJoined[Math.max(segment, vertex)]) return;
      // A line that was given up has left the sweep, but still holds the ends that lie on it.
      if (network.tangles.length === 0 || !liesOnAnother(lines, segment, vertex)) network.looseEnds.push(vertex);
    },
    giveUp: (vertex) => network.tangles.push(vertex),
  };
  visitJunctions(lines, visitor, new Workspace(), screening?.paths);
  return network;
}

function liesOnAnother({ xy, tree }: LineSet, own: number, vertex: number): boolean {
  let isOn = false;
  tree.visitNear(...pointAt(xy, vertex), { reach: 0, xScale: 1, yScale: 1 }, (segment) => {
    isOn ||=
      segment !== own &&
      compareAt(xy, segment, vertex) * compareAt(xy, segment + 1, vertex) <= 0 &&
      orientAt(xy, segment, segment + 1, vertex) === 0;
    return isOn ? -Infinity : 0;
  });
  return isOn;
}

/**
 * The pairs of owners at a junction of which one has no vertex there, each by one of its rays, the earlier first.
 * Two that run on together are left out: that is an overlap.
 */
function unnodedPairs({ owners }: LineSet, rays: readonly Ray[]): [Ray, Ray][] {
  const visitors = [...groupBy(rays, ({ segment }) => owners[segment])]
    .sort(([a], [b]) => a - b)
    .map(([, own]) => ({
      ray: own.find(({ vertex }) => vertex >= 0) ?? own[0],
      directions: new Set(own.map(({ direction }) => direction)),
    }));
  const unnoded = visitors.filter(({ ray }) => ray.vertex < 0);
  return visitors.flatMap(({ ray, directions }) =>
    (ray.vertex < 0 ? visitors : unnoded)
      .slice(0, MAX_PARTNERS)
      .filter(
        (other) =>
          other.ray.segment < ray.segment && ![...directions].some((direction) => other.directions.has(direction)),
      )
      .map((other): [Ray, Ray] => [other.ray, ray]),
  );
}
