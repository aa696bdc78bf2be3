import { NONE } from '../sweep/status.js';
import { withSweep } from '../sweep/sweep.js';
import type { Area } from './area.js';

const STEPS_PER_VERTEX = 32;

/**
 * For each area, the earlier ones that it overlaps, in order. One sweep carries the list of the areas over each face.
 * Undefined if they cross so often or lie so deep that it is not worth knowing.
 */
export function overlapPartners(areas: readonly Area[]): number[][] | undefined {
  return withSweep((sweep) => {
    const paths = areas.flatMap(({ rings }, owner) =>
      rings.map(({ xy, weight }) => {
        sweep.chains.addPath(xy, 0, xy.length / 2, true);
        return { owner, weight };
      }),
    );
    const { path, step, count, vertexCount } = sweep.chains;
    const partners = areas.map(() => new Set<number>());
    // Of chains that run together, only the top one says what is above it.
    const above = new Array<number[]>(count).fill([]);
    let budget = 1000 + STEPS_PER_VERTEX * vertexCount;
    sweep.start();
    while (sweep.next()) {
      let cover = sweep.below === NONE ? [] : above[sweep.below];
      const entered: number[] = [];
      const left: number[] = [];
      for (let i = 0; i < sweep.leavingCount; i++) {
        const chain = sweep.leaving[i];
        const { owner, weight } = paths[path[chain]];
        (step[chain] === weight ? entered : left).push(owner);
        if (i + 1 < sweep.leavingCount && sweep.turnBetween(chain, sweep.leaving[i + 1]) === 0) continue;

        cover = above[chain] = cover.concat(entered);
        budget -= cover.length * (entered.length + left.length);
        if (budget < 0) return undefined;
        for (const owner of left.splice(0)) cover.splice(cover.indexOf(owner), 1);
        for (const a of entered.splice(0))
          for (const b of cover) if (a !== b) partners[Math.max(a, b)].add(Math.min(a, b));
      }
    }
    return partners.map((own) => [...own].sort((a, b) => a - b));
  });
}
