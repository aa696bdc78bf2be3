import type { Ray } from '../sweep/rays.js';

/** In a crowd at one node, each ray is paired with no more than this many others. All are still in some pair. */
const MAX_PARTNERS = 16;

/** Pairs of the rays in a bundle, the one on the earlier segment first. */
export function* pairsAlong(rays: readonly Ray[]): Generator<[Ray, Ray]> {
  const reach = rays.length > MAX_PARTNERS ? 1 : rays.length;
  for (let i = 1; i < rays.length; i++) for (let j = Math.max(0, i - reach); j < i; j++) yield [rays[j], rays[i]];
}

interface OpenPass {
  readonly ray: Ray;
  earlier: OpenPass | undefined;
  later: OpenPass | undefined;
}

/** Pairs of passes that cross at a node: going round it, their rays alternate like mismatched brackets. */
export function* pairsAcross(rays: readonly Ray[]): Generator<[Ray, Ray]> {
  const open = new Map<number, OpenPass>();
  let latest: OpenPass | undefined;
  for (const ray of rays) {
    const pass = open.get(ray.pass);
    if (!pass) {
      const opened: OpenPass = { ray, earlier: latest, later: undefined };
      if (latest) latest.later = opened;
      open.set(ray.pass, (latest = opened));
      continue;
    }
    for (let other = pass.later, n = 0; other && n < MAX_PARTNERS; other = other.later, n++) {
      yield ray.pass < other.ray.pass ? [ray, other.ray] : [other.ray, ray];
    }
    if (pass.earlier) pass.earlier.later = pass.later;
    if (pass.later) pass.later.earlier = pass.earlier;
    else latest = pass.earlier;
  }
}
