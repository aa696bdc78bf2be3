import { ensure } from '../../util/collections.js';
import { endsByRounding } from '../flat-geometry.js';
import type { FlatGeometry } from '../flat-geometry.js';
import { MAX_DEPTH, meaningOf } from '../repair/meaning.js';
import type { Doubt } from '../repair/meaning.js';
import { NONE } from '../sweep/status.js';
import type { Sweep } from '../sweep/sweep.js';
import type { Workspace } from '../workspace.js';
import { FaceSurvey } from './face-survey.js';
import { traceRegions } from './overlay.js';
import type { Region } from './overlay.js';

/** More crossings than this, and a few for each vertex, make a scribble rather than a shape. */
const MAX_CROSSINGS = 250_000;

/** A ring of a tangle, or one that is the same where it matters. */
export interface TangledRing {
  readonly xy: Float64Array;
  readonly index: number;
}

/**
 * The area that an invalid geometry means, without rounding a crossing: its rings as they are, and which of the faces
 * between them are inside. A face goes by a label, which stands for each ring's winding number there; 0 is the outside.
 */
export class Tangle {
  readonly rings: readonly TangledRing[];
  /** Set if it may mean something else, so that a repair would be a guess. */
  doubt: Doubt | undefined;
  private readonly windings: ReadonlyMap<number, number>[] = [new Map()];
  private readonly labels = new Map([['', 0]]);
  private readonly steps = new Map<number, number>();
  private readonly inside = new Set<number>();

  private constructor({ xy, pathStarts }: FlatGeometry) {
    this.rings = pathStarts.slice(1).map((to, index) => {
      const from = pathStarts[index];
      return { xy: xy.subarray(2 * from, 2 * (endsByRounding(xy, from, to) ? to - 1 : to)), index };
    });
  }

  /** Undefined if it is too tangled. */
  static of(geometry: FlatGeometry, workspace: Workspace): Tangle | undefined {
    const tangle = new Tangle(geometry);
    const survey = new FaceSurvey(geometry.xy[1]);
    let nodesLeft = MAX_CROSSINGS + 2 * geometry.xy.length;
    const isDone = tangle.walk(tangle.rings, workspace, MAX_DEPTH, (sweep, below, above) => {
      survey.visit(sweep, below, above);
      return nodesLeft-- > 0;
    });
    if (!isDone) return undefined;
    const labels = [...survey.faces].filter((label) => label !== 0);
    const faces = labels.map((label) => ({ items: [...tangle.windings[label].keys()], area: survey.areaOf(label) }));
    const { isInside, doubt } = meaningOf(geometry, faces, (a, b) => survey.shareEdge(a, b));
    for (const [i, label] of labels.entries()) if (isInside[i]) tangle.inside.add(label);
    tangle.doubt = doubt;
    return tangle;
  }

  get hasArea(): boolean {
    return this.inside.size > 0;
  }

  readonly isInside = (label: number): boolean => this.inside.has(label);

  /** The label on the upper side of an edge of a ring. `step` is 1 if the ring runs to the right there, else -1. */
  readonly cross = (label: number, ring: number, step: number): number =>
    ensure(this.steps, 2 * (label * this.rings.length + ring) + Number(step > 0), () => {
      const windings = new Map(this.windings[label]);
      const winding = (windings.get(ring) ?? 0) + step;
      if (winding === 0) windings.delete(ring);
      else windings.set(ring, winding);
      const sorted = [...windings].sort(([a], [b]) => a - b);
      return ensure(this.labels, sorted.join(), () => this.windings.push(new Map(sorted)) - 1);
    });

  /** What is inside, as polygons, whose crossings are rounded. */
  regions(workspace: Workspace): Region[] {
    return workspace.withSweep((sweep) => {
      addRings(sweep, this.rings);
      return traceRegions(sweep, this.cross, this.isInside, Infinity)!;
    });
  }

  /** For each chain that a sweep cuts these rings into, the label under the node at which it starts. */
  labelsAtStarts(rings: readonly TangledRing[], workspace: Workspace): number[] {
    const labels: number[] = [];
    this.walk(rings, workspace, Infinity, (sweep, below) => {
      for (let i = 0; i < sweep.leavingCount; i++) labels[sweep.leaving[i]] ??= below;
      return true;
    });
    return labels;
  }

  /** Visits each node with the label under it and that above each chain. False if it or a visit gives up. */
  private walk(
    rings: readonly TangledRing[],
    workspace: Workspace,
    maxDepth: number,
    visit: (sweep: Sweep, below: number, above: Int32Array) => boolean,
  ): boolean {
    return workspace.withSweep((sweep) => {
      addRings(sweep, rings);
      const { path, step, count } = sweep.chains;
      const above = new Int32Array(count);
      for (sweep.start(); sweep.next();) {
        const below = sweep.below === NONE ? 0 : above[sweep.below];
        for (let i = 0, label = below; i < sweep.leavingCount; i++) {
          const chain = sweep.leaving[i];
          above[chain] = label = this.cross(label, rings[path[chain]].index, step[chain]);
          if (this.windings[label].size > maxDepth) return false;
        }
        if (!visit(sweep, below, above)) return false;
      }
      return true;
    });
  }
}

function addRings(sweep: Sweep, rings: readonly TangledRing[]): void {
  for (const { xy } of rings) sweep.chains.addPath(xy, 0, xy.length / 2, true);
}
