import { ensure, groupBy } from '../../util/collections.js';
import type { XY } from '../flat-geometry.js';
import type { Ray } from '../sweep/rays.js';

/** One owner's part in a junction. */
export interface Passage {
  readonly owner: number;
  readonly segment: number;
  /** Its vertex at the junction, or -1 if it has none. */
  readonly vertex: number;
  /** The directions in which it leaves, as the rays number them. */
  readonly directions: readonly number[];
}

/** In order of owner. */
export function passagesOf(owners: Int32Array, rays: readonly Ray[]): Passage[] {
  return [...groupBy(rays, ({ segment }) => owners[segment])]
    .sort(([a], [b]) => a - b)
    .map(([owner, ownerRays]) => {
      const { segment, vertex } = ownerRays.find((ray) => ray.vertex >= 0) ?? ownerRays[0];
      return { owner, segment, vertex, directions: [...new Set(ownerRays.map(({ direction }) => direction))] };
    });
}

/** The partners found so far, and how many candidates have been tried. */
interface Search {
  readonly partners: Passage[];
  tried: number;
}

/**
 * The pairs at a junction of which one or both have no vertex there. Two that leave in one direction are no pair: that
 * is an overlap. A crowd has a quadratic number of pairs, so they are found only as they are asked for.
 */
export class Junction {
  private readonly unnoded: readonly Passage[];
  /** Routes that take the same way through the junction have the same partners, and share one search. */
  private readonly searches = new Map<string, Search>();

  constructor(
    readonly place: XY,
    private readonly passages: readonly Passage[],
  ) {
    this.unnoded = passages.filter(({ vertex }) => vertex < 0);
  }

  /** The passage's partner at `index`, in order of owner; undefined if it has no more. */
  partnerOf({ vertex, directions }: Passage, index: number): Passage | undefined {
    const candidates = vertex < 0 ? this.passages : this.unnoded;
    const search = ensure(this.searches, `${vertex < 0} ${directions.join()}`, () => ({ partners: [], tried: 0 }));
    while (search.partners.length <= index && search.tried < candidates.length) {
      const other = candidates[search.tried++];
      if (!other.directions.some((direction) => directions.includes(direction))) search.partners.push(other);
    }
    return search.partners[index];
  }
}
