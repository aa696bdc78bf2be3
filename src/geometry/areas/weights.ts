import { groupBy } from '../../util/collections.js';
import type { Box } from '../box.js';
import type { Sweep } from '../sweep/sweep.js';
import type { Workspace } from '../workspace.js';
import { ringWithin } from './area.js';
import type { AreaRing } from './area.js';
import type { Tangle } from './tangle.js';

/**
 * Adds paths to a sweep, and tells how the winding number changes across them. For a valid ring that is the same all
 * along it. A tangle's ring may have the area now on its left, now on its right and now on both sides or neither.
 */
export class Weights {
  private readonly weights: number[] = [];
  /** By path. */
  private readonly tangled = new Map<number, { tangle: Tangle; index: number }>();
  /** By chain: its tangle's label just under it. */
  private readonly labelsBelow = new Map<number, number>();
  /** Each tangle's label as the current node is passed from the bottom up. */
  private readonly labels = new Map<Tangle, number>();

  constructor(
    private readonly sweep: Sweep,
    private readonly workspace: Workspace,
  ) {}

  /** Adds a path that counts `weight` on its left, and gives its number. */
  addPath(xy: Float64Array, from: number, to: number, isClosed: boolean, weight: number): number {
    this.weights.push(weight);
    return this.sweep.chains.addPath(xy, from, to, isClosed);
  }

  /** Adds the rings of one area, which counts `weight`, and gives their numbers. With a `window`, it is right only there. */
  addRings(rings: readonly AreaRing[], weight: number, window?: Box): number[] {
    const paths: number[] = [];
    const xyOf = (ring: AreaRing): Float64Array => (window ? ringWithin(ring, window) : ring.xy);
    const add = (xy: Float64Array, pathWeight: number): number => this.addPath(xy, 0, xy.length / 2, true, pathWeight);
    for (const ring of rings) if (!ring.tangled) paths.push(add(xyOf(ring), weight * ring.weight));
    if (paths.length === rings.length) return paths;

    for (const [tangle, tangleRings] of groupBy(rings, ({ tangled }) => tangled?.tangle)) {
      if (!tangle) continue;
      const clipped = tangleRings.map((ring) => ({ xy: xyOf(ring), index: ring.tangled!.index }));
      const firstChain = this.sweep.chains.count;
      for (const { xy, index } of clipped) {
        paths.push(add(xy, weight));
        this.tangled.set(paths.at(-1)!, { tangle, index });
      }
      tangle.labelsAtStarts(clipped, this.workspace).forEach((label, i) => this.labelsBelow.set(firstChain + i, label));
    }
    return paths;
  }

  /** The winding number above a chain, from that below. Call it for each chain that leaves a node, from the bottom up. */
  readonly cross = (winding: number, path: number, step: number, chain: number): number => {
    if (this.tangled.size > 0 && chain === this.sweep.leaving[0]) this.enterNode();
    const ring = this.tangled.size > 0 && this.tangled.get(path);
    if (!ring) return winding + step * this.weights[path];
    const { tangle, index } = ring;
    const below = this.labels.get(tangle) ?? this.labelsBelow.get(chain)!;
    const above = tangle.cross(below, index, step);
    this.labelsBelow.set(chain, below);
    this.labels.set(tangle, above);
    return winding + this.weights[path] * (Number(tangle.isInside(above)) - Number(tangle.isInside(below)));
  };

  /** What is under a tangle's lowest chain to arrive is under the node. If none arrives, those that start there know. */
  private enterNode(): void {
    const { arriving, arrivingCount, chains } = this.sweep;
    if (this.labels.size > 0) this.labels.clear();
    for (let i = arrivingCount - 1; i >= 0; i--) {
      const ring = this.tangled.get(chains.path[arriving[i]]);
      if (ring) this.labels.set(ring.tangle, this.labelsBelow.get(arriving[i])!);
    }
  }
}
