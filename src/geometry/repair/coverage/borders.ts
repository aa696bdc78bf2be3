// The borders that a plan comes to, as loops of nodes for each area that they concern.
import { withLength } from '../../../util/buffers.js';
import { NOBODY } from '../../areas/arrangement.js';
import type { Cover } from '../../areas/arrangement.js';
import { NONE } from '../../sweep/status.js';
import type { Plan } from './plan.js';

/** The nodes and sides of the arrangement, and after them those of the plan's cuts. */
export class Borders {
  readonly xy: Float64Array;
  readonly origins: Int32Array;
  /** The areas on the left of each side. */
  readonly covers: Cover[];
  /** 1 for each node at which some ground has changed hands, and an outline turns or has a vertex. */
  readonly isCorner: Uint8Array;
  /** The sides of each area's outline, loop after loop, from its entry in `outlineStarts` up to the next. */
  private outlines = new Int32Array(0);
  private readonly outlineStarts: Int32Array;
  /** For each node, the last area that was found to have a vertex there. */
  private readonly holders: Int32Array;

  constructor(private readonly plan: Plan) {
    const { arrangement, areas, cuts } = plan;
    this.xy = joined(arrangement.xy, cuts.xy);
    this.origins = joined(arrangement.origins, cuts.origins);
    const covers = (this.covers = new Array<Cover>(this.origins.length));
    const { faces } = arrangement;
    for (let side = 0; side < covers.length; side++)
      covers[side] = side < faces.length ? plan.covers[faces[side]] : cuts.covers[side - faces.length];
    for (const face of cuts.faces)
      for (const side of arrangement.sidesOf(face)) covers[side] = covers[side ^ 1] = NOBODY;
    this.isCorner = new Uint8Array(this.xy.length / 2);
    this.holders = new Int32Array(this.isCorner.length).fill(NONE);
    this.outlineStarts = new Int32Array(areas.length + 1);
    this.listOutlines();
    this.findCorners(joined(arrangement.lines, cuts.lines));
  }

  outlineOf(owner: number): Int32Array {
    return this.outlines.subarray(this.outlineStarts[owner], this.outlineStarts[owner + 1]);
  }

  /**
   * An area's loops without their last node, if its outline changes. It lies on their left. Both sides of a mended border
   * get the same vertices, and elsewhere an area keeps just its own.
   */
  loopsOf(owner: number): number[][] | undefined {
    const { origins, isCorner, holders } = this;
    if (this.plan.areas[owner].isLocked) return undefined;
    this.markVertices(owner);
    const sides = this.outlineOf(owner);
    const loops: number[][] = [];
    let isChanged = this.plan.hasNewGround[owner] === 1;
    for (let i = 0; i < sides.length; i++) {
      const node = origins[sides[i]];
      if (i === 0 || node !== origins[sides[i - 1] ^ 1]) loops.push([]);
      if (isCorner[node] || holders[node] === owner) loops[loops.length - 1].push(node);
      isChanged ||= isCorner[node] === 1 && holders[node] !== owner;
    }
    return isChanged ? loops : undefined;
  }

  private markVertices(owner: number): void {
    const { vertexStarts, vertexNodes } = this.plan.arrangement;
    for (let vertex = vertexStarts[owner]; vertex < vertexStarts[owner + 1]; vertex++)
      if (vertexNodes[vertex] !== NONE) this.holders[vertexNodes[vertex]] = owner;
  }

  private listOutlines(): void {
    const { covers, origins, outlineStarts: starts } = this;
    const forEachOwner = (visit: (owner: number, side: number) => void): void => {
      for (let side = 0; side < covers.length; side++) {
        const cover = covers[side];
        for (let i = 0; i < cover.length; i++) if (!covers[side ^ 1].includes(cover[i])) visit(cover[i], side);
      }
    };
    forEachOwner((owner) => starts[owner]++);
    for (let owner = 1; owner < starts.length; owner++) starts[owner] += starts[owner - 1];
    const unordered = new Int32Array(starts[starts.length - 1]);
    forEachOwner((owner, side) => (unordered[--starts[owner]] = side));

    // Where an outline touches itself any way on will do, since such loops are traced anew.
    const outlines = (this.outlines = new Int32Array(unordered.length));
    const [firstAt, nextAt] = [new Int32Array(this.isCorner.length).fill(NONE), new Int32Array(origins.length)];
    for (let owner = 0, count = 0; owner + 1 < starts.length; owner++) {
      for (let i = starts[owner]; i < starts[owner + 1]; i++) {
        nextAt[unordered[i]] = firstAt[origins[unordered[i]]];
        firstAt[origins[unordered[i]]] = unordered[i];
      }
      for (let i = starts[owner]; i < starts[owner + 1]; i++) {
        for (let node = origins[unordered[i]]; firstAt[node] !== NONE; node = origins[outlines[count++] ^ 1]) {
          outlines[count] = firstAt[node];
          firstAt[node] = nextAt[firstAt[node]];
        }
      }
    }
  }

  private findCorners(lines: Int32Array): void {
    const { origins, covers, isCorner, holders } = this;
    const { arrangement, areas } = this.plan;
    const isMended = new Uint8Array(isCorner.length);
    for (let side = 0; side < origins.length; side++) {
      if (side < arrangement.faces.length && covers[side] === arrangement.covers[arrangement.faces[side]]) continue;
      isMended[origins[side]] = isMended[origins[side ^ 1]] = 1;
    }
    for (let owner = 0; owner < areas.length; owner++) {
      this.markVertices(owner);
      const sides = this.outlineOf(owner);
      for (let i = 0, first = 0; i < sides.length; i++) {
        const node = origins[sides[i] ^ 1];
        const isLast = i + 1 === sides.length || origins[sides[i + 1]] !== node;
        const next = sides[isLast ? first : i + 1];
        if (isLast) first = i + 1;
        if (isMended[node] && (holders[node] === owner || lines[sides[i] >> 1] !== lines[next >> 1]))
          isCorner[node] = 1;
      }
    }
  }
}

function joined<T extends Int32Array | Float64Array>(first: T, second: readonly number[]): T {
  const all = withLength(first.slice(0, 0) as T, first.length + second.length);
  all.set(first);
  all.set(second, first.length);
  return all;
}
