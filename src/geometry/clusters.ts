import { alphaShapeOf, firstEquals } from './alpha-shape.js';
import { boxOf } from './box.js';
import { groupBy } from './collections.js';
import { DisjointSets } from './disjoint-sets.js';

/** With fewer different places than this, there is no telling what is usual. */
const MIN_PLACES = 6;
/** How many times the usual link a gap must be. */
const UNUSUAL = 20;

export interface Cluster {
  readonly points: number[];
  /** How many of them differ. */
  readonly places: number;
}

/** The connected pieces of the points' alpha shape, the largest first. Without an alpha it picks one. */
export function findClusters(xy: Float64Array, given: number | undefined): { clusters: Cluster[]; alpha: number } {
  const firsts = firstEquals(xy);
  const sets = new DisjointSets();
  // The edges that join two pieces as alpha grows: a minimum spanning tree.
  const links = alphaShapeOf(xy)
    .edges.sort((a, b) => a.singular - b.singular)
    .filter(({ vertices }) => sets.join(...vertices));
  const linked = new Set(links.flatMap(({ vertices }) => vertices));

  const clustersAt = (alpha: number): Cluster[] => {
    const pieces = new DisjointSets();
    for (const { vertices, singular } of links) if (singular <= alpha) pieces.join(...vertices);
    // Delaunator leaves out a point that is within rounding of another.
    const members = [...firsts.keys()].filter((point) => linked.has(firsts[point]));
    return [...groupBy(members, (point) => pieces.find(firsts[point])).values()]
      .map((points) => ({ points, places: points.filter((point) => firsts[point] === point).length }))
      .sort((a, b) => b.places - a.places);
  };
  if (given !== undefined) return { clusters: clustersAt(given), alpha: given };
  if (links.length + 1 < MIN_PLACES) return { clusters: [], alpha: Infinity };

  // The longest links may be the very gaps that are looked for.
  const left = Math.max(Math.min(3, links.length >> 2), Math.floor(links.length / 20));
  const byLinks = UNUSUAL * links[links.length - 1 - left].singular;
  // A farm on the edge of a town is far from its neighbours, but not by the measure of the town.
  const [minX, minY, maxX, maxY] = boxOf(
    clustersAt(byLinks)[0].points.flatMap((point) => [xy[2 * point], xy[2 * point + 1]]),
  );
  const alpha = Math.max(byLinks, Math.hypot(maxX - minX, maxY - minY) / 2);
  return { clusters: clustersAt(alpha), alpha };
}
