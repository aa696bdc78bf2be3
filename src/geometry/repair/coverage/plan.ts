import type { Arrangement, Cover } from '../../areas/arrangement.js';
import { Outline } from '../../areas/outline.js';
import type { Ruler } from '../../ruler.js';
import type { CoverageArea, Sliver, WhyLeft } from './meaning.js';
import type { Mesh } from './mesh.js';

/** What rounding leaves of a sliver is no wider than this many cells. */
const HAIR = 3;

/** Faces that are cut into triangles, and the areas that get each triangle. */
export interface Division {
  readonly faces: readonly number[];
  readonly mesh: Mesh;
  readonly covers: readonly Cover[];
}

/** Who is to have which ground. The arrangement stays as it is, so that another plan can be tried on it. */
export class Plan {
  /** By face. One that does not change hands has the very cover that it has in the arrangement. */
  readonly covers: Cover[];
  readonly divisions: Division[] = [];
  readonly left = new Map<Sliver, WhyLeft>();
  /** For each area that loses whole parts or scraps, how many. */
  readonly partsLost = new Map<number, number>();

  /** `cell` is the size of the grid's cells in the ruler's unit. */
  constructor(
    readonly arrangement: Arrangement,
    readonly areas: readonly CoverageArea[],
    readonly ruler: Ruler,
    readonly cell: number,
  ) {
    this.covers = arrangement.covers.slice();
  }

  /** Whether a sliver lies along a locked area, and is so thin that it may be what rounding has left of one. */
  isHair({ owners, rings }: Sliver): boolean {
    return owners.some((owner) => this.areas[owner].isLocked) && !Outline.of(rings, this.ruler).isWiderThan(this.hair);
  }

  get hair(): number {
    return HAIR * this.cell;
  }

  leave(sliver: Sliver, why: WhyLeft): undefined {
    this.left.set(sliver, why);
  }

  losePart(owner: number): void {
    this.partsLost.set(owner, (this.partsLost.get(owner) ?? 0) + 1);
  }
}
