import type { XY } from '../flat-geometry.js';
import { equalAt } from '../predicates.js';
import { raysAt } from '../sweep/rays.js';
import type { Ray } from '../sweep/rays.js';
import type { Sweep } from '../sweep/sweep.js';
import type { Workspace } from '../workspace.js';
import type { LineSet } from './line-set.js';

// Lines can meet a quadratic number of times, so each has a budget of rays and is given up on when that is spent. The
// sweep spends them from left to right, so the order of the lines does not matter.
/** A line's own budget, apart from a few rays for each vertex. */
const FREE_RAYS = 20_000;
/** Junctions between owners draw on this common budget first, which also has a few rays for each vertex. */
const SHARED_RAYS = 1e6;
/** What a ray at such a junction costs its line once the common budget is spent. */
const CROWD_COST = 500;

export interface JunctionVisitor {
  /** Lines meet, or one meets itself. The rays number vertices as the set does. Return false to stop. */
  junction(rays: readonly Ray[], place: () => XY): boolean | void;
  /** Leaves out the junctions at which every line has a vertex. */
  readonly skipsNoded?: boolean;
  /** A line ends and meets nothing. */
  looseEnd?(ray: Ray): void;
  /** The line through this vertex is not followed further. */
  giveUp(vertex: number): void;
}

/** Sweeps a set of lines, or some of its paths. One that ends where it starts has no ends. */
export function visitJunctions(
  { xy, owners, pathStarts }: LineSet,
  visitor: JunctionVisitor,
  workspace: Workspace,
  paths: readonly number[] = [...pathStarts.keys()].slice(0, -1),
): void {
  workspace.withSweep((sweep) => {
    const raysLeft = paths.map((path) => {
      const [from, to] = [pathStarts[path], pathStarts[path + 1]];
      sweep.chains.addPath(xy, from, to, to > from && equalAt(xy, from, to - 1));
      return FREE_RAYS + 8 * (to - from);
    });
    let sharedLeft = SHARED_RAYS + 4 * xy.length;
    const place = (): XY => sweep.place();
    sweep.start();
    while (sweep.next()) {
      if (sweep.isPlain) {
        if (sweep.arrivingCount + sweep.leavingCount === 1) visitor.looseEnd?.(raysAt(sweep)[0]);
        continue;
      }
      if (visitor.skipsNoded && isNoded(sweep)) continue;
      const rays = raysAt(sweep);
      if (visitor.junction(rays, place) === false) return;
      const isShared = rays.some(({ segment }) => owners[segment] !== owners[rays[0].segment]);
      if (isShared && (sharedLeft -= rays.length) > 0) continue;
      for (const { path, segment } of rays) {
        if (raysLeft[path] <= 0 || (raysLeft[path] -= isShared ? CROWD_COST : 1) > 0) continue;
        visitor.giveUp(segment);
        sweep.drop(path);
      }
    }
  });
}

function isNoded(sweep: Sweep): boolean {
  for (let i = 0; i < sweep.leavingCount; i++)
    if (!sweep.isAtVertex(sweep.chains.cursor[sweep.leaving[i]])) return false;
  return true;
}
