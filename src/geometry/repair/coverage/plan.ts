import { NOBODY } from '../../areas/arrangement.js';
import type { Arrangement, Cover } from '../../areas/arrangement.js';
import { Outline } from '../../areas/outline.js';
import type { Ruler } from '../../ruler.js';
import { NONE } from '../../sweep/status.js';
import type { CoverageArea, Sliver, WhyLeft } from './meaning.js';
import { nextOf, triangleOf } from './mesh.js';
import type { Mesh } from './mesh.js';

/** What rounding leaves of a sliver is no wider than this many cells. */
const HAIR = 3;

/** The nodes and edges that take the place of those of the faces which are divided, numbered on from the arrangement's. */
export interface Cuts {
  readonly faces: number[];
  readonly xy: number[];
  /** By side. */
  readonly origins: number[];
  readonly covers: Cover[];
  /** By edge. */
  readonly lines: number[];
}

/** Who is to have which ground. The arrangement stays as it is, so that another plan can be tried on it. */
export class Plan {
  /** By face. One that does not change hands has the very cover that it has in the arrangement. */
  readonly covers: Cover[];
  readonly cuts: Cuts = { faces: [], xy: [], origins: [], covers: [], lines: [] };
  /** 1 for each area that gains or loses ground. */
  readonly hasNewGround: Uint8Array;
  /** In the ruler's unit: the size of the specks that a strip's patches can leave around the corners at its mouth. */
  speck = 0;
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
    this.hasNewGround = new Uint8Array(areas.length);
  }

  give(face: number, cover: Cover): void {
    const before = this.covers[face];
    for (const owner of before) if (!cover.includes(owner)) this.hasNewGround[owner] = 1;
    for (const owner of cover) if (!before.includes(owner)) this.hasNewGround[owner] = 1;
    this.covers[face] = cover;
  }

  /** Gives each triangle of a mesh over some faces to its `takers`. */
  divide(faces: readonly number[], mesh: Mesh, takers: readonly Cover[]): void {
    const { arrangement, cuts } = this;
    const nodes = mesh.nodes.map((node, point) =>
      node === NONE ? (arrangement.xy.length + cuts.xy.push(mesh.xy[2 * point], mesh.xy[2 * point + 1])) / 2 - 1 : node,
    );
    const addEdge = (edge: number, right: Cover, line: number): void => {
      const left = takers[triangleOf(edge)];
      cuts.origins.push(nodes[mesh.origins[edge]], nodes[mesh.origins[nextOf(edge)]]);
      cuts.covers.push(left, right);
      cuts.lines.push(line);
    };
    mesh.twins.forEach((twin, edge) => {
      const side = mesh.sides[edge];
      if (side !== NONE) addEdge(edge, this.covers[arrangement.faces[side ^ 1]], arrangement.lines[side >> 1]);
      else if (edge < twin && takers[triangleOf(edge)] !== takers[triangleOf(twin)])
        addEdge(edge, takers[triangleOf(twin)], arrangement.lines.length + cuts.lines.length);
    });
    for (const cover of takers) for (const owner of cover) this.hasNewGround[owner] = 1;
    for (const face of faces) {
      this.give(face, NOBODY);
      cuts.faces.push(face);
    }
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
