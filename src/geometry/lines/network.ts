import { groupBy } from '../collections.js';
import type { XY } from '../flat-geometry.js';
import type { Ray } from '../sweep/rays.js';
import { visitJunctions } from './junctions.js';
import type { LineSet } from './line-set.js';

/** In a crowd at one node, each line is paired with no more than this many others. */
const MAX_PARTNERS = 16;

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

export function surveyNetwork(lines: LineSet): Network {
  const network: Network = { crossings: [], looseEnds: [], tangles: [] };
  visitJunctions(lines, {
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
    looseEnd: (vertex) => network.looseEnds.push(vertex),
    giveUp: (vertex) => network.tangles.push(vertex),
  });
  return network;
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
