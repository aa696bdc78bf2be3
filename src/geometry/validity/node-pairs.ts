import type { Ray } from '../sweep/rays.js';

/** Pairing all the rays of a crowded node is quadratic. Beyond this many, pairs are skipped and `onSkip` is called. */
const MAX_PARTNERS = 16;

/** Pairs of the rays in a bundle, the one on the earlier segment first. */
export function* pairsAlong(rays: readonly Ray[], onSkip?: () => void): Generator<[Ray, Ray]> {
  const reach = rays.length > MAX_PARTNERS ? 1 : rays.length;
  if (rays.length > MAX_PARTNERS) onSkip?.();
  for (let i = 1; i < rays.length; i++) for (let j = Math.max(0, i - reach); j < i; j++) yield [rays[j], rays[i]];
}

/** A pass is a ring's way through a node, in by one ray and out by another. It is open while only one has been seen. */
interface OpenPass {
  readonly ray: Ray;
  earlier: OpenPass | undefined;
  later: OpenPass | undefined;
}

/** Pairs of passes that cross at a node: going round it, their rays alternate like mismatched brackets. */
export function* pairsAcross(rays: readonly Ray[], onSkip: () => void): Generator<[Ray, Ray]> {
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
    let other = pass.later;
    for (let n = 0; other && n < MAX_PARTNERS; other = other.later, n++) {
      yield ray.pass < other.ray.pass ? [ray, other.ray] : [other.ray, ray];
    }
    if (other) onSkip();
    if (pass.earlier) pass.earlier.later = pass.later;
    if (pass.later) pass.later.earlier = pass.earlier;
    else latest = pass.earlier;
  }
}
