import { ensure } from '../../util/collections.js';
import { DisjointSets } from '../../util/disjoint-sets.js';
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
  readonly nodes: [number, number];
  readonly isInsideAbove: boolean;
  readonly face: number;
  /** The sweep's paths along it. */
  readonly paths: number[];
  /** The chain's vertex before the first that is not yet in `points`. */
  readonly from: number;
  next?: Edge;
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
 * Undefined if that takes more than `maxNodes`.
 */
export function traceRegions(
  sweep: Sweep,
  cross: WindingStep,
  isInside: (winding: number) => boolean,
  maxNodes: number,
): Region[] | undefined {
  const { path, step, cursor, xy, count } = sweep.chains;
  const sides = new Array<Side | undefined>(count).fill(undefined);
  const faces = new DisjointSets();
  const edges: Edge[] = [];
  let faceCount = 1;
  sweep.start();

  for (let node = 0; sweep.next(); node++) {
    if (node > maxNodes) return undefined;
    let below = sweep.below === NONE ? OUTSIDE : sides[sweep.below]!;
    let topFace = below.face;
    let place: XY | undefined;
    const arrived: Edge[] = [];
    for (let i = 0; i < sweep.arrivingCount; i++) {
      const chain = sweep.arriving[i];
      const { face, edge } = sides[chain] ?? { face: topFace };
      topFace = face;
      if (!edge) continue;
      for (let vertex = edge.from; vertex !== sweep.arrivingFrom[i];)
        edge.points.push(pointAt(xy, (vertex += step[chain])));
      edge.points.push((place ??= sweep.place()));
      edge.nodes[1] = node;
      arrived.push(edge);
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
        const paths = Array.from(sweep.leaving.subarray(first, i + 1), (member) => path[member]);
        const points = [(place ??= sweep.place())];
        edges.push(
          (edge = {
            points,
            nodes: [node, node],
            isInsideAbove,
            face: isInsideAbove ? face : below.face,
            paths,
            from: cursor[chain],
          }),
        );
      } else if (isInsideAbove) faces.join(face, below.face);
      sides[chain] = below = { winding, face, edge };
      first = i + 1;
    }
    if (place) link(edges.slice(firstNew), arrived);
  }
  return assemble(edges, faces);
}

/** With the inside on the left, each edge that comes in goes on by the next one clockwise. */
function link(leaving: readonly Edge[], arriving: Edge[]): void {
  const around = [...leaving, ...arriving.reverse()];
  around.forEach((edge, i) => {
    if (edge.isInsideAbove !== i < leaving.length) edge.next = around.at(i - 1);
  });
}

function assemble(edges: readonly Edge[], faces: DisjointSets): Region[] {
  const regions = new Map<number, Region>();
  // A region's first edge is its leftmost, and so on its shell.
  for (const first of edges) {
    if (!first.next || faces.find(first.face) === OUTSIDE.face) continue;
    const region = ensure(regions, faces.find(first.face), (): Region => ({ rings: [], edges: [] }));
    for (const loop of takeLoops(first).reverse()) {
      const ring = loop.flatMap(({ points, isInsideAbove }) =>
        (isInsideAbove ? points : points.toReversed()).slice(0, -1),
      );
      region.rings.push([...ring, [...ring[0]]]);
      for (const edge of loop) region.edges.push(edge);
    }
  }
  return [...regions.values()];
}

/** Walks one boundary, cutting it into simple loops where it touches itself. The loop with `first` comes last. */
function takeLoops(first: Edge): Edge[][] {
  const loops: Edge[][] = [];
  const trail: Edge[] = [];
  const starts = new Map<number, number>();
  const startOf = ({ nodes, isInsideAbove }: Edge): number => nodes[isInsideAbove ? 0 : 1];
  let firstLoop: Edge[] = [];
  for (let edge = first; edge.next;) {
    const { next } = edge;
    edge.next = undefined;
    starts.set(startOf(edge), trail.push(edge) - 1);
    const start = starts.get(startOf(next));
    if (start !== undefined) {
      const loop = trail.splice(start);
      for (const member of loop) starts.delete(startOf(member));
      if (loop[0] === first) firstLoop = loop;
      else loops.push(loop);
    }
    edge = next;
  }
  return [...loops, firstLoop];
}
