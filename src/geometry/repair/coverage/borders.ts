// The borders that a plan comes to, as loops of nodes for each area that they concern.
import { NONE } from '../../sweep/status.js';
import type { Cover } from '../../areas/arrangement.js';
import { triangleOf } from './divide.js';
import { nextOf } from './mesh.js';
import type { Division, Plan } from './plan.js';

const NOBODY: Cover = [];

/** The nodes and sides of the arrangement, and after them those that dividing gaps adds. */
export class Borders {
  readonly xy: number[];
  readonly origins: number[];
  /** The areas on the left of each side. */
  readonly covers: Cover[];
  /** For each area whose outline changes, its closed loops without their last node. It lies on their left. */
  readonly loops = new Map<number, number[][]>();
  /** The sides of each area's outline. */
  readonly outlines: number[][];
  /** The nodes at which some ground has changed hands, and a loop turns or has a vertex. */
  readonly isCorner: Uint8Array;
  private readonly lines: number[];

  constructor(private readonly plan: Plan) {
    const { arrangement, areas } = plan;
    this.xy = arrangement.xy.slice();
    this.origins = arrangement.origins.slice();
    this.lines = arrangement.lines.slice();
    this.covers = arrangement.faces.map((face) => plan.covers[face]);
    for (const division of plan.divisions) this.addCuts(division);
    this.isCorner = new Uint8Array(this.xy.length / 2);
    this.outlines = areas.map(() => []);
    this.trace();
  }

  private addCuts({ faces, mesh, covers: takers }: Division): void {
    const { covers, lines } = this;
    const nodes = mesh.nodes.map((node, point) =>
      node === NONE ? this.xy.push(mesh.xy[2 * point], mesh.xy[2 * point + 1]) / 2 - 1 : node,
    );
    const addEdge = (edge: number, right: Cover, line: number): void => {
      this.origins.push(nodes[mesh.origins[edge]], nodes[mesh.origins[nextOf(edge)]]);
      covers.push(takers[triangleOf(edge)], right);
      lines.push(line);
    };
    mesh.twins.forEach((twin, edge) => {
      const side = mesh.sides[edge];
      if (side !== NONE) addEdge(edge, covers[side ^ 1], lines[side >> 1]);
      else if (edge < twin && takers[triangleOf(edge)] !== takers[triangleOf(twin)])
        addEdge(edge, takers[triangleOf(twin)], lines.length);
    });
    for (const face of faces)
      for (const side of this.plan.arrangement.sidesOf(face)) covers[side] = covers[side ^ 1] = NOBODY;
  }

  private trace(): void {
    const { origins, covers, outlines, isCorner, lines } = this;
    const { arrangement, areas } = this.plan;
    const isMended = new Uint8Array(isCorner.length);
    const hasNewGround = new Uint8Array(areas.length);
    for (let side = 0; side < origins.length; side++) {
      const [now, before] = [covers[side], arrangement.covers[arrangement.faces[side]]];
      if (now !== before) isMended[origins[side]] = isMended[origins[side ^ 1]] = 1;
      for (const owner of now) if (!covers[side ^ 1].includes(owner)) outlines[owner].push(side);
    }
    this.plan.covers.forEach((now, face) => {
      const before = arrangement.covers[face];
      if (now === before) return;
      for (const owner of [...before, ...now])
        if (before.includes(owner) !== now.includes(owner)) hasNewGround[owner] = 1;
    });
    for (const division of this.plan.divisions) {
      for (const cover of division.covers) for (const owner of cover) hasNewGround[owner] = 1;
      for (const face of division.faces) for (const owner of arrangement.covers[face]) hasNewGround[owner] = 1;
    }

    const linker = new Linker(origins, isCorner.length);
    const holders = new Int32Array(isCorner.length).fill(NONE);
    const markVertices = (owner: number): void => {
      const { vertexStarts, vertexNodes } = arrangement;
      for (let vertex = vertexStarts[owner]; vertex < vertexStarts[owner + 1]; vertex++)
        if (vertexNodes[vertex] !== NONE) holders[vertexNodes[vertex]] = owner;
    };
    const loopsOf = outlines.map((sides, owner) => {
      if (!hasNewGround[owner] && !sides.some((side) => isMended[origins[side]])) return [];
      markVertices(owner);
      const loops = linker.link(sides);
      for (const loop of loops) {
        loop.forEach((side, i) => {
          const node = origins[side];
          if (isMended[node] && (holders[node] === owner || lines[side >> 1] !== lines[loop.at(i - 1)! >> 1]))
            isCorner[node] = 1;
        });
      }
      return loops;
    });
    // Both sides of a mended border get the same vertices. Elsewhere an area keeps just its own.
    loopsOf.forEach((loops, owner) => {
      if (areas[owner].isLocked || (loops.length === 0 && !hasNewGround[owner])) return;
      markVertices(owner);
      const kept = loops.map((loop) =>
        loop.map((side) => origins[side]).filter((node) => isCorner[node] || holders[node] === owner),
      );
      if (hasNewGround[owner] || kept.some((loop) => loop.some((node) => holders[node] !== owner)))
        this.loops.set(owner, kept);
    });
  }
}

/** Joins sides into loops. Where an outline touches itself any way on will do, since such loops are traced anew. */
class Linker {
  /** A list of the sides that start at each node. */
  private readonly firstAt: Int32Array;
  private readonly nextAt: Int32Array;

  constructor(
    private readonly origins: readonly number[],
    nodeCount: number,
  ) {
    this.firstAt = new Int32Array(nodeCount).fill(NONE);
    this.nextAt = new Int32Array(origins.length);
  }

  link(sides: readonly number[]): number[][] {
    const { origins, firstAt, nextAt } = this;
    for (const side of sides) {
      nextAt[side] = firstAt[origins[side]];
      firstAt[origins[side]] = side;
    }
    const loops: number[][] = [];
    for (const first of sides) {
      const loop: number[] = [];
      for (let node = origins[first]; firstAt[node] !== NONE; node = origins[loop.at(-1)! ^ 1]) {
        loop.push(firstAt[node]);
        firstAt[node] = nextAt[firstAt[node]];
      }
      if (loop.length > 0) loops.push(loop);
    }
    return loops;
  }
}
