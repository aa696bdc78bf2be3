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
 * The bounded regions that no area covers. An edge that two neighbours share exactly changes no winding number, so
 * those are set aside, and only what is left is swept: in a clean layer, just its outline.
 */
export function findGaps(areas: readonly Area[]): Gap[] {
  let count = 0;
  for (const { rings } of areas) for (const ring of rings) count += ring.xy.length / 2;
  const xy = new Float64Array(2 * count);
  // For the edge from each vertex: its ring's weight, or 0 once it is set aside.
  const edges = new Int8Array(count);
  let start = 0;
  for (const { rings } of areas) {
    for (const ring of rings) {
      xy.set(ring.xy, 2 * start);
      edges.fill(ring.weight, start, (start += ring.xy.length / 2) - 1);
    }
  }
  cancelSharedEdges(xy, edges);

  return withSweep((sweep) => {
    const weights: number[] = [];
    const owners: number[] = [];
    let vertex = 0;
    areas.forEach(({ rings }, owner) => {
      for (const ring of rings) {
        for (const end = vertex + ring.xy.length / 2; vertex < end; vertex++) {
          const from = vertex;
          while (edges[vertex] !== 0) vertex++;
          if (vertex === from) continue;
          sweep.chains.addPath(xy, from, vertex + 1, false);
          weights.push(ring.weight);
          owners.push(owner);
        }
      }
    });
    return traceRegions(sweep, weights, (winding) => winding === 0).map(({ rings, paths }) => ({
      rings,
      owners: [...new Set(Array.from(paths, (path) => owners[path]))].sort((a, b) => a - b),
    }));
  });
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
