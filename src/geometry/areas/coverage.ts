import { boxOf } from '../box.js';
import type { Box } from '../box.js';
import { equalAt } from '../predicates.js';
import { withSweep } from '../sweep/sweep.js';
import type { Area } from './area.js';
import { traceRegions } from './overlay.js';
import type { Region } from './overlay.js';

export interface Gap extends Pick<Region, 'rings'> {
  /** The areas along it, in order. */
  readonly owners: number[];
}

/**
 * How often many areas cover each place. An edge that two neighbours share exactly changes no winding number, so those
 * are set aside, and only what is left is swept: in a clean layer, just its outline.
 */
export class Coverage {
  private readonly xy: Float64Array;
  /** The runs of edges that are left. */
  private readonly runs: { from: number; to: number; weight: number; owner: number }[] = [];

  constructor(areas: readonly Area[]) {
    const count = areas.reduce((sum, { rings }) => rings.reduce((own, { xy }) => own + xy.length / 2, sum), 0);
    const all = (this.xy = new Float64Array(2 * count));
    // For the edge from each vertex: its ring's weight, or 0 once it is set aside.
    const edges = new Int8Array(count);
    const owners = new Int32Array(count);
    let vertex = 0;
    areas.forEach(({ rings }, owner) => {
      for (const { xy, weight } of rings) {
        for (let i = 0; i < xy.length; i += 2, vertex++) {
          all[2 * vertex] = xy[i];
          all[2 * vertex + 1] = xy[i + 1];
          edges[vertex] = i + 2 < xy.length ? weight : 0;
          owners[vertex] = owner;
        }
      }
    });
    cancelSharedEdges(all, edges);
    for (let to = 0; to < count; to++) {
      const from = to;
      while (edges[to] !== 0) to++;
      if (to > from) this.runs.push({ from, to: to + 1, weight: edges[from], owner: owners[from] });
    }
  }

  /** The bounded regions that no area covers. */
  gaps(): Gap[] {
    return this.trace((winding) => winding === 0, Infinity)!.map(({ rings, paths }) => ({
      rings,
      owners: [...new Set(Array.from(paths, (path) => this.runs[path].owner))].sort((a, b) => a - b),
    }));
  }

  /** Boxes around what is covered more than once; undefined if so many edges cross that it is not worth knowing. */
  crowdedBoxes(): Box[] | undefined {
    return this.trace((winding) => winding > 1, 1000 + this.xy.length)?.map(({ rings }) => boxOf(rings[0].flat()));
  }

  private trace(isInside: (winding: number) => boolean, maxNodes: number): Region[] | undefined {
    return withSweep((sweep) => {
      for (const { from, to } of this.runs) sweep.chains.addPath(this.xy, from, to, false);
      return traceRegions(
        sweep,
        this.runs.map(({ weight }) => weight),
        isInside,
        maxNodes,
      );
    });
  }
}

/** Pairs off equal edges that have their areas on opposite sides. It only saves work, so it may miss some. */
function cancelSharedEdges(xy: Float64Array, edges: Int8Array): void {
  const MAX_PROBES = 16;
  const words = new Int32Array(xy.buffer);
  const shift = Math.clz32(2 * edges.length + 1);
  const slots = new Int32Array(2 ** (32 - shift));
  const hashOf = (vertex: number): number => {
    let hash = 0;
    for (let i = 4 * vertex; i < 4 * vertex + 4; i++) hash = Math.imul(hash ^ words[i] ^ (hash >>> 15), 0x9e3779b1);
    return hash;
  };
  for (let edge = 0; edge < edges.length; edge++) {
    if (edges[edge] === 0 || equalAt(xy, edge, edge + 1)) continue;
    let slot = Math.imul(hashOf(edge) + hashOf(edge + 1), 0x85ebca6b) >>> shift;
    for (let probes = 0; probes < MAX_PROBES; probes++, slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot] - 1;
      if (other < 0) {
        slots[slot] = edge + 1;
        break;
      }
      const [first, second] = edges[other] === edges[edge] ? [other + 1, other] : [other, other + 1];
      if (edges[other] === 0 || !equalAt(xy, edge, first) || !equalAt(xy, edge + 1, second)) continue;
      edges[edge] = edges[other] = 0;
      break;
    }
  }
}
