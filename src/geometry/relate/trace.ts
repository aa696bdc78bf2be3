// One exact sweep of a figure, the subject, with others. It labels each edge and node by what lies there.
import { groupBy } from '../../util/collections.js';
import { ringWithin } from '../areas/area.js';
import { traceRegions } from '../areas/overlay.js';
import { Weights } from '../areas/weights.js';
import type { Box } from '../box.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { raysAt } from '../sweep/rays.js';
import type { Ray } from '../sweep/rays.js';
import { NONE } from '../sweep/status.js';
import type { Sweep } from '../sweep/sweep.js';
import type { Workspace } from '../workspace.js';
import type { Figure } from './figure.js';
import { piecesOf, stitch } from './pieces.js';
import type { Pieces } from './pieces.js';

/** The others' winding number is multiplied by this, so that one number also holds the subject's. */
const OTHERS = 2 ** 26;
const othersIn = (winding: number): number => Math.round(winding / OTHERS);
const isInSubject = (winding: number): boolean => winding % OTHERS !== 0;

/** What the others have along an edge of the subject. */
export interface Edge {
  readonly isOnLine: boolean;
  readonly isOnRing: boolean;
  /** Whether it is in the interior of one of their areas. */
  readonly isInArea: boolean;
}

/** A place in the subject where the others have a line or ring. */
export interface Junction {
  /** Whether it is in the interior of the subject's lines, and of one of the others. */
  readonly isInSubjectLine: boolean;
  readonly isInOther: boolean;
  /** Whether all that meet there end there. */
  readonly isEndToEnd: boolean;
}

export interface Scene {
  readonly subject: Figure;
  readonly others: readonly Figure[];
  /** Beyond this, paths are simplified. It must hold all that can be picked. */
  readonly window: Box;
  readonly workspace: Workspace;
}

/** By the sweep's paths. The subject's owner is 0. */
interface Labels {
  readonly weights: number[];
  readonly owners: number[];
}

function addPaths(sweep: Sweep, { subject, others, window }: Scene): Labels {
  const labels: Labels = { weights: [], owners: [] };
  [subject, ...others].forEach((figure, owner) => {
    for (const path of figure.pathsMeeting(window)) {
      const xy = ringWithin(path, window);
      sweep.chains.addPath(xy, 0, xy.length / 2, figure.dimension === 2);
      labels.weights.push(owner === 0 ? path.weight : path.weight * OTHERS);
      labels.owners.push(owner);
    }
  });
  return labels;
}

/** The regions of the subject that are in none of the others. All must be areas. */
export function traceOutside({ subject, others, workspace }: Scene): XY[][][] {
  const { area, box } = subject.exact!;
  return workspace.withSweep((sweep) => {
    const weights = new Weights(sweep, workspace);
    weights.addRings(area.rings, 1);
    for (const { exact } of others) weights.addRings(exact!.area.ringsMeeting(box), OTHERS, box);
    const isOutside = (winding: number): boolean => isInSubject(winding) && othersIn(winding) === 0;
    return traceRegions(sweep, weights.cross, isOutside, Infinity)!.map(({ rings }) => rings);
  });
}

/** The edges in the subject that pass `edge`, and the junctions that pass `junction`. No figure may be of points. */
export function traceEdges(
  scene: Scene,
  picks: { edge(edge: Edge): boolean; junction?(junction: Junction): boolean },
): Pieces {
  return scene.workspace.withSweep((sweep) => {
    const labels = addPaths(sweep, scene);
    const { path, step, cursor, xy, count } = sweep.chains;
    const windingAbove = new Array<number>(count).fill(0);
    const drawing = new Map<number, { points: XY[]; from: number }>();
    const lines: XY[][] = [];
    const points: XY[] = [];

    for (sweep.start(); sweep.next();) {
      for (let i = 0; i < sweep.arrivingCount && drawing.size > 0; i++) {
        const chain = sweep.arriving[i];
        const line = drawing.get(chain);
        if (!line) continue;
        drawing.delete(chain);
        while (line.from !== sweep.arrivingFrom[i]) line.points.push(pointAt(xy, (line.from += step[chain])));
        line.points.push(sweep.place());
        lines.push(step[chain] > 0 ? line.points : line.points.reverse());
      }

      let below = sweep.below === NONE ? 0 : windingAbove[sweep.below];
      if (picks.junction && (!sweep.isPlain || isInSubject(below))) {
        const junction = junctionAt(sweep, labels, below);
        if (junction && picks.junction(junction)) points.push(sweep.place());
      }

      for (let first = 0, end = 1; end <= sweep.leavingCount; end++) {
        if (end < sweep.leavingCount && sweep.turnBetween(sweep.leaving[end - 1], sweep.leaving[end]) === 0) continue;
        let [above, subjectChain, isOnLine, isOnRing, areasEnded] = [below, NONE, false, false, 0];
        for (let i = first; i < end; i++) {
          const chain = sweep.leaving[i];
          const change = step[chain] * labels.weights[path[chain]];
          above += change;
          if (labels.owners[path[chain]] === 0)
            subjectChain = subjectChain === NONE ? chain : Math.min(subjectChain, chain);
          else if (change === 0) isOnLine = true;
          else [isOnRing, areasEnded] = [true, areasEnded + Number(change < 0)];
        }
        const isInArea = othersIn(below) > areasEnded;
        if ((subjectChain !== NONE || isInSubject(below)) && picks.edge({ isOnLine, isOnRing, isInArea })) {
          const chain = subjectChain === NONE ? sweep.leaving[first] : subjectChain;
          drawing.set(chain, { points: [sweep.place()], from: cursor[chain] });
        }
        while (first < end) windingAbove[sweep.leaving[first++]] = above;
        below = above;
      }
    }
    return piecesOf(lines.length > 0 ? { lines: stitch(lines) } : { points });
  });
}

/** `below` is the winding number just under the node. */
function junctionAt(sweep: Sweep, { weights, owners }: Labels, below: number): Junction | undefined {
  const rays = raysAt(sweep);
  const byOwner = groupBy(rays, ({ path }) => owners[path]);
  const subjectRays = byOwner.get(0);
  byOwner.delete(0);
  if (byOwner.size === 0 || !(subjectRays || isInSubject(below))) return undefined;

  const isInLine = (some: readonly Ray[]): boolean =>
    weights[some[0].path] === 0 && some.filter(({ isEnd }) => isEnd).length % 2 === 0;
  // Rays go counter-clockwise from straight down, so an area's first ray tells whether it lies under the node.
  const liesBelow = ([{ chain, path, isLeaving }]: readonly Ray[]): boolean =>
    sweep.chains.step[chain] * weights[path] * (isLeaving ? -1 : 1) > 0;
  const others = [...byOwner.values()];
  return {
    isInSubjectLine: subjectRays !== undefined && isInLine(subjectRays),
    isInOther: others.some(isInLine) || othersIn(below) > others.filter(liesBelow).length,
    isEndToEnd: rays.every(({ isEnd }) => isEnd),
  };
}
