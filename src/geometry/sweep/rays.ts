import { orientAt } from '../predicates.js';
import type { Sweep } from './sweep.js';

/** A path on one side of a node. */
export interface Ray {
  readonly chain: number;
  readonly path: number;
  readonly isLeaving: boolean;
  /** A number that grows counter-clockwise, and is equal for rays that run together. */
  readonly direction: number;
  /** A number shared by the two rays by which a path enters and leaves the node. */
  readonly pass: number;
  /** The segment's first vertex, as numbered in the path's own array. */
  readonly segment: number;
  /** The vertex at the node, numbered likewise; -1 if the node is inside the segment. */
  readonly vertex: number;
  /** The segment's other end, as numbered in the sweep. */
  readonly far: number;
  /** Whether an open path ends at the node. */
  readonly isEnd: boolean;
}

/** The rays around the sweep's current node, counter-clockwise from straight down. */
export function raysAt(sweep: Sweep): Ray[] {
  const { xy, cursor, step } = sweep.chains;
  const rays: Ray[] = [];
  let direction = 0;
  for (let i = 0; i < sweep.leavingCount; i++) {
    const chain = sweep.leaving[i];
    if (i === 0 || sweep.turnBetween(sweep.leaving[i - 1], chain) !== 0) direction++;
    rays.push(ray(sweep, chain, true, direction, cursor[chain], cursor[chain] + step[chain]));
  }
  for (let i = sweep.arrivingCount - 1; i >= 0; i--) {
    const chain = sweep.arriving[i];
    const from = sweep.arrivingFrom[i];
    const to = from + step[chain];
    if (i === sweep.arrivingCount - 1 || orientAt(xy, from, to, sweep.arrivingFrom[i + 1]) !== 0) direction++;
    rays.push(ray(sweep, chain, false, direction, to, from));
  }
  // The sweep leaves rays that run together in any order, and findings must not depend on that.
  return rays.sort((a, b) => a.direction - b.direction || a.path - b.path || a.segment - b.segment);
}

function ray(sweep: Sweep, chain: number, isLeaving: boolean, direction: number, near: number, far: number): Ray {
  const { origin, firstVertex, isClosed } = sweep.chains;
  const path = sweep.chains.path[chain];
  const first = firstVertex[path];
  const last = firstVertex[path + 1] - 1;
  const atVertex = sweep.isAtVertex(near);
  const vertex = near === last && isClosed[path] ? first : near;
  return {
    chain,
    path,
    isLeaving,
    direction,
    pass: atVertex ? 2 * vertex : 2 * Math.min(near, far) + 1,
    // Counted back from the segment's end, since its start may have been repeated.
    segment: origin[Math.max(near, far)] - 1,
    vertex: atVertex ? origin[vertex] : -1,
    far,
    isEnd: atVertex && !isClosed[path] && (near === first || near === last),
  };
}

/** Splits rays into the runs that share a direction. */
export function bundlesOf(rays: readonly Ray[]): Ray[][] {
  const bundles: Ray[][] = [];
  for (const ray of rays) (bundles[ray.direction - 1] ??= []).push(ray);
  return bundles;
}
