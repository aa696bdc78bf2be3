import { DisjointSets } from '../../util/disjoint-sets.js';
import { checkHeap } from '../../util/heap.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { NONE } from '../sweep/status.js';
import type { Sweep } from '../sweep/sweep.js';

/** A connected area. Its rings are closed, the shell first and counter-clockwise, with crossings rounded. */
export interface Region {
  readonly rings: XY[][];
  readonly edges: Pick<Edge, 'points' | 'isInsideAbove' | 'paths'>[];
}

/** The boundary of a region between two nodes. */
interface Edge {
  /** From left to right. */
  readonly points: XY[];
  readonly firstNode: number;
  lastNode: number;
  readonly isInsideAbove: boolean;
  readonly face: number;
  /** The sweep's paths along it. */
  readonly paths: number[];
  /** The chain's vertex before the first that is not yet in `points`. */
  readonly from: number;
  next: Edge | undefined;
}

/** What lies just above a chain. Of chains that run together, only the top one has this. */
interface Side {
  readonly winding: number;
  readonly face: number;
  readonly edge: Edge | undefined;
}

/** `step` is 1 if the path runs to the right there, and -1 if to the left. */
type WindingStep = (winding: number, path: number, step: number, chain: number) => number;

/** Each path counts its weight on its left. */
export const byWeights =
  (weights: readonly number[]): WindingStep =>
  (winding, path, step) =>
    winding + step * weights[path];

const OUTSIDE: Side = { winding: 0, face: 0, edge: undefined };

/**
 * The bounded regions whose winding number passes `isInside`. The sweep's paths must add up to closed curves, and
 * `cross` gives the number above an edge from that below it. Which regions there are is exact; only their drawing is rounded.
 * Undefined if edges cross more often than `maxCrossings`.
 */
export function traceRegions(
  sweep: Sweep,
  cross: WindingStep,
  isInside: (winding: number) => boolean,
  maxCrossings: number,
): Region[] | undefined {
  const { path, step, cursor, xy, count } = sweep.chains;
  const sides = new Array<Side | undefined>(count).fill(undefined);
  const faces = new DisjointSets();
  const edges: Edge[] = [];
  const arrived: Edge[] = [];
  let faceCount = 1;
  sweep.start();

  for (let node = 0, crossings = 0; sweep.next(); node++) {
    if (sweep.crossing && ++crossings > maxCrossings) return undefined;
    let below = sweep.below === NONE ? OUTSIDE : sides[sweep.below]!;
    let topFace = below.face;
    let place: XY | undefined;
    let arrivedCount = 0;
    for (let i = 0; i < sweep.arrivingCount; i++) {
      const chain = sweep.arriving[i];
      const side = sides[chain];
      if (!side) continue;
      topFace = side.face;
      const { edge } = side;
      if (!edge) continue;
      for (let vertex = edge.from; vertex !== sweep.arrivingFrom[i];)
        edge.points.push(pointAt(xy, (vertex += step[chain])));
      edge.points.push((place ??= sweep.place()));
      edge.lastNode = node;
      arrived[arrivedCount++] = edge;
    }

    if (sweep.leavingCount === 0) faces.join(below.face, topFace);
    const firstNew = edges.length;
    for (let i = 0, first = 0, { winding } = below; i < sweep.leavingCount; i++) {
      const chain = sweep.leaving[i];
      const isLast = i === sweep.leavingCount - 1;
      winding = cross(winding, path[chain], step[chain], chain);
      sides[chain] = undefined;
      if (!isLast && sweep.turnBetween(chain, sweep.leaving[i + 1]) === 0) continue;

      const face = isLast ? topFace : faceCount++;
      const isInsideAbove = isInside(winding);
      let edge: Edge | undefined;
      if (isInsideAbove !== isInside(below.winding)) {
        const paths = [path[sweep.leaving[first]]];
        for (let member = first + 1; member <= i; member++) paths.push(path[sweep.leaving[member]]);
        const points = [(place ??= sweep.place())];
        edges.push(
          (edge = {
            points,
            firstNode: node,
            lastNode: node,
            isInsideAbove,
            face: isInsideAbove ? face : below.face,
            paths,
            from: cursor[chain],
            next: undefined,
          }),
        );
      } else if (isInsideAbove) faces.join(face, below.face);
      sides[chain] = below = { winding, face, edge };
      first = i + 1;
    }
    if (place) link(edges, firstNew, arrived, arrivedCount);
  }
  return edges.length > 0 ? assemble(edges, faces) : [];
}

/** With the inside on the left, each edge that comes in goes on by the next one clockwise. Those from `first` on leave. */
function link(edges: readonly Edge[], first: number, arrived: readonly Edge[], arrivedCount: number): void {
  let before = arrivedCount > 0 ? arrived[0] : edges[edges.length - 1];
  for (let i = first; i < edges.length; before = edges[i++]) if (!edges[i].isInsideAbove) edges[i].next = before;
  for (let i = arrivedCount - 1; i >= 0; before = arrived[i--]) if (arrived[i].isInsideAbove) arrived[i].next = before;
}

function assemble(edges: readonly Edge[], faces: DisjointSets): Region[] {
  const regions = new Map<number, Region>();
  /** By node: where on the trail it is. */
  const onTrail = new Map<number, number>();
  // A region's first edge is its leftmost, and so on its shell.
  for (let i = 0; i < edges.length; i++) {
    const face = edges[i].next ? faces.find(edges[i].face) : OUTSIDE.face;
    if (face === OUTSIDE.face) continue;
    const loops = takeLoops(edges[i], onTrail);
    const region = regions.get(face);
    if (region) for (const loop of loops) addLoop(region, loop);
    else regions.set(face, { rings: loops.map(ringOf), edges: loops.length === 1 ? loops[0] : loops.flat() });
  }
  return Array.from(regions.values());
}

function addLoop({ rings, edges }: Region, loop: readonly Edge[]): void {
  rings.push(ringOf(loop));
  for (const edge of loop) edges.push(edge);
}

function ringOf(loop: readonly Edge[]): XY[] {
  checkHeap(loop.length);
  // At its full length from the start, since an array that grows keeps room to spare, and a layer has many.
  const ring = new Array<XY>(loop.reduce((count, { points }) => count + points.length - 1, 1));
  let at = 0;
  for (let i = 0; i < loop.length; i++) {
    const { points, isInsideAbove } = loop[i];
    const last = points.length - 1;
    for (let j = 0; j < last; j++) ring[at++] = points[isInsideAbove ? j : last - j];
  }
  ring[at] = [ring[0][0], ring[0][1]];
  return ring;
}

const startOf = (edge: Edge): number => (edge.isInsideAbove ? edge.firstNode : edge.lastNode);

/** Walks one boundary, cutting it into simple loops where it touches itself. The loop with `first` comes first. */
function takeLoops(first: Edge, onTrail: Map<number, number>): Edge[][] {
  const loops: Edge[][] = [];
  const trail: Edge[] = [];
  let firstLoop: Edge[] = [];
  for (let edge = first; edge.next;) {
    const { next } = edge;
    edge.next = undefined;
    onTrail.set(startOf(edge), trail.push(edge) - 1);
    const start = onTrail.get(startOf(next));
    // An entry of a loop that has been taken no longer fits the trail.
    if (start !== undefined && start < trail.length && startOf(trail[start]) === startOf(next)) {
      const loop = trail.splice(start);
      if (loop[0] === first) firstLoop = loop;
      else loops.push(loop);
    }
    edge = next;
  }
  loops.push(firstLoop);
  return loops.reverse();
}
