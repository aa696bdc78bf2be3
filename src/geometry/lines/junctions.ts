import type { XY } from '../flat-geometry.js';
import { equalAt } from '../predicates.js';
import { raysAt } from '../sweep/rays.js';
import type { Ray } from '../sweep/rays.js';
import { withSweep } from '../sweep/sweep.js';
import type { Sweep } from '../sweep/sweep.js';
import type { LineSet } from './line-set.js';

/** A line that meets itself a quadratic number of times is given up after this many rays, and a few per vertex. */
const FREE_RAYS = 20_000;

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
  paths: readonly number[] = [...pathStarts.keys()].slice(0, -1),
): void {
  withSweep((sweep) => {
    const raysLeft = paths.map((path) => {
      const [from, to] = [pathStarts[path], pathStarts[path + 1]];
      sweep.chains.addPath(xy, from, to, to > from && equalAt(xy, from, to - 1));
      return FREE_RAYS + 8 * (to - from);
    });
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
      if (rays.some(({ segment }) => owners[segment] !== owners[rays[0].segment])) continue;
      for (const { path, segment } of rays) {
        if (--raysLeft[path] !== 0) continue;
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
