import { rangeHolding } from '../../util/collections.js';
import { boxOf, joinBoxes } from '../box.js';
import type { Box } from '../box.js';
import { joinVertices } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { equalAt } from '../predicates.js';
import { Workspace } from '../workspace.js';
import { forEachRing } from './area.js';
import type { Area, AreaRing } from './area.js';
import { traceRegions } from './overlay.js';
import type { Region } from './overlay.js';
import { Weights } from './weights.js';

export interface Gap extends Pick<Region, 'rings'> {
  /** The areas along it, in order. */
  readonly owners: number[];
}

/** A stretch of a layer's outline, with the outside on its left. */
export interface Border {
  readonly points: XY[];
  readonly owner: number;
}

/** The weight of a frame around the layer. */
const FRAME = 2 ** 26;

/**
 * How many areas cover each place. An edge that two neighbours share exactly changes no winding number, so those
 * are set aside, and only what is left is swept: in a clean layer, just its outline.
 */
export class Coverage {
  /** The runs of edges that are not shared. */
  private readonly runs: { from: number; to: number; weight: number; owner: number }[] = [];
  /** The owner of each path of a sweep: the runs, and then the rings of the tangled areas. */
  private readonly pathOwners: number[];

  /** `owners` has a number for each of the valid `geometries`. The `tangled` areas, by their owners, are swept whole. */
  static of(
    geometries: readonly FlatGeometry[],
    owners: readonly number[],
    tangled: ReadonlyMap<number, Area>,
  ): Coverage {
    const { xy, starts } = joinVertices(geometries);
    return new Coverage(xy, edgeWeights(geometries, starts), starts, owners, tangled);
  }

  /** The coverage of several together, from only the edges that each has left. Each one's owners start at its `first`. */
  static joined(parts: readonly { coverage: Coverage; first: number }[]): Coverage {
    const [starts, owners, tangled] = [[0], [] as number[], new Map<number, Area>()];
    for (const { coverage } of parts) for (const { from, to } of coverage.runs) starts.push(starts.at(-1)! + to - from);
    const [xy, edges] = [new Float64Array(2 * starts.at(-1)!), new Int8Array(starts.at(-1)!)];
    for (const { coverage, first } of parts) {
      for (const { from, to, weight, owner } of coverage.runs) {
        const start = starts[owners.push(first + owner) - 1];
        for (let i = 2 * from; i < 2 * to; i++) xy[2 * (start - from) + i] = coverage.xy[i];
        edges.fill(weight, start, start + to - from - 1);
      }
      for (const [owner, area] of coverage.tangled) tangled.set(first + owner, area);
    }
    return new Coverage(xy, edges, starts, owners, tangled);
  }

  private constructor(
    private readonly xy: Float64Array,
    edges: Int8Array,
    starts: readonly number[],
    owners: readonly number[],
    private readonly tangled: ReadonlyMap<number, Area>,
  ) {
    cancelSharedEdges(xy, edges);
    for (let to = 0; to < edges.length; to++) {
      const from = to;
      while (edges[to] !== 0) to++;
      if (to > from)
        this.runs.push({ from, to: to + 1, weight: edges[from], owner: owners[rangeHolding(starts, from)] });
    }
    this.pathOwners = this.runs
      .map(({ owner }) => owner)
      .concat([...tangled].flatMap(([owner, { rings }]) => rings.map(() => owner)));
  }

  /** The owners that have an edge which is not shared. */
  exposedOwners(): number[] {
    return [...new Set(this.pathOwners)];
  }

  /** The bounded regions that no area covers. */
  gaps(): Gap[] {
    return this.trace((winding) => winding === 0, Infinity)!.map(({ rings, edges }) => ({
      rings,
      owners: [...new Set(edges.flatMap(({ paths }) => this.ownersOf(paths)))].sort((a, b) => a - b),
    }));
  }

  /** Where the areas meet the outside, which is the gap between them and a frame around them all. */
  outline(): Border[] {
    if (this.pathOwners.length === 0) return [];
    const box = this.tangledRings().reduce((all, ring) => joinBoxes(all, ring.box), boxOf(this.xy));
    const far = Math.min(Number.MAX_VALUE, 2 * Math.max(...box.map(Math.abs)));
    const frame = Float64Array.of(-far, -far, far, -far, far, far, -far, far);
    const [outside] = this.trace((winding) => winding === FRAME, Infinity, frame)!;
    return (outside?.edges ?? []).flatMap(({ points, isInsideAbove, paths }) => {
      const [owner] = this.ownersOf(paths).sort((a, b) => a - b);
      return owner === undefined ? [] : { points: isInsideAbove ? points : points.toReversed(), owner };
    });
  }

  private tangledRings(): AreaRing[] {
    return [...this.tangled.values()].flatMap(({ rings }) => rings);
  }

  private ownersOf(paths: readonly number[]): number[] {
    return paths.flatMap((path) => this.pathOwners[path] ?? []);
  }

  /** Boxes around what is covered more than once; undefined if over `maxCrossings` edges cross, so that it is not worth knowing. */
  crowdedBoxes(maxCrossings: number): Box[] | undefined {
    return this.trace((winding) => winding > 1, maxCrossings)?.map(({ rings }) => boxOf(rings[0].flat()));
  }

  private trace(
    isInside: (winding: number) => boolean,
    maxCrossings: number,
    frame?: Float64Array,
  ): Region[] | undefined {
    const workspace = new Workspace();
    return workspace.withSweep((sweep) => {
      const weights = new Weights(sweep, workspace);
      for (const { from, to, weight } of this.runs) weights.addPath(this.xy, from, to, false, weight);
      for (const area of this.tangled.values()) weights.addRings(area.rings, 1);
      if (frame) weights.addPath(frame, 0, 4, true, FRAME);
      return traceRegions(sweep, weights.cross, isInside, maxCrossings);
    });
  }
}

/** For the edge from each vertex: its ring's weight, or 0 where the ring ends. */
function edgeWeights(geometries: readonly FlatGeometry[], starts: readonly number[]): Int8Array {
  const edges = new Int8Array(starts[geometries.length]);
  let start = 0;
  const weigh = (from: number, to: number, weight: number): void => {
    for (let edge = start + from; edge < start + to - 1; edge++) edges[edge] = weight;
  };
  for (let i = 0; i < geometries.length; start = starts[++i]) forEachRing(geometries[i], weigh);
  return edges;
}

/** Zeroes the weights of equal edges with their areas on opposite sides. It only saves work, so it may miss some. */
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
      const flip = edges[other] === edges[edge] ? 1 : 0;
      if (edges[other] === 0 || !equalAt(xy, edge, other + flip) || !equalAt(xy, edge + 1, other + 1 - flip)) continue;
      edges[edge] = edges[other] = 0;
      break;
    }
  }
}
