import { groupBy } from '../util/collections.js';
import { DisjointSets } from '../util/disjoint-sets.js';
import { alphaShapeOf, firstEquals } from './alpha-shape.js';
import { boxOf } from './box.js';
import { distanceAt } from './distance.js';
import { pointAt } from './flat-geometry.js';

/** With fewer different places than this, there is no telling what is usual. */
const MIN_PLACES = 6;
/** A gap is unusual if it is this many times as long as the usual link. */
const UNUSUAL = 10;

export interface Cluster {
  readonly points: number[];
  /** How many of them differ. */
  readonly places: number;
}

interface Link {
  readonly vertices: readonly [number, number];
  /** The alpha at which its ends are joined: half its length. */
  readonly alpha: number;
}

/** The connected pieces of the alpha shapes of some points. */
export class Clusters {
  /** The edges that join two pieces as alpha grows, the shortest first: a minimum spanning tree. */
  private readonly links: Link[];
  private readonly firsts: Int32Array;

  constructor(private readonly xy: Float64Array) {
    const sets = new DisjointSets();
    this.firsts = firstEquals(xy);
    this.links = alphaShapeOf(xy, this.firsts)
      .edges.map(({ vertices }) => ({ vertices, alpha: distanceAt(xy, ...vertices) / 2 }))
      .sort((a, b) => a.alpha - b.alpha)
      .filter(({ vertices }) => sets.join(...vertices));
  }

  /** The alpha of the longest link, leaving out the longest tenth, which may be the gaps that are looked for. */
  get usualAlpha(): number {
    const { length } = this.links;
    return length + 1 < MIN_PLACES
      ? Infinity
      : this.links[length - 1 - Math.max(Math.min(5, length >> 2), Math.floor(length / 10))].alpha;
  }

  /** An alpha that leaves only unusual gaps open. */
  pickAlpha(): number {
    let alpha = UNUSUAL * this.usualAlpha;
    // A gap must also be large beside the main cluster, so that a farm on the edge of a town is not a stray.
    for (let round = 0; round < 2; round++) {
      const [minX, minY, maxX, maxY] = boxOf(this.at(alpha)[0].points.flatMap((point) => pointAt(this.xy, point)));
      alpha = Math.max(alpha, Math.hypot(maxX - minX, maxY - minY) / 2);
    }
    return alpha;
  }

  /** Whether a point is unusually far from all others, going by the median link alone. */
  isIsolated(point: number): boolean {
    const { links } = this;
    const nearest = links.find(({ vertices }) => vertices.includes(this.firsts[point]));
    return links.length + 1 >= MIN_PLACES && nearest!.alpha > UNUSUAL * links[links.length >> 1].alpha;
  }

  /** The largest first. */
  at(alpha: number): Cluster[] {
    const { firsts } = this;
    const pieces = new DisjointSets();
    for (const link of this.links) if (link.alpha <= alpha) pieces.join(...link.vertices);
    return [...groupBy(firsts.keys(), (point) => pieces.find(firsts[point])).values()]
      .map((points) => ({ points, places: points.filter((point) => firsts[point] === point).length }))
      .sort((a, b) => b.places - a.places);
  }
}
