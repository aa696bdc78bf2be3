import { NONE } from '../sweep/status.js';
import { Workspace } from '../workspace.js';
import type { Area } from './area.js';
import { Weights } from './weights.js';

/** An area's budget for each of its vertices. At a node, it spends one step for each area that covers the face beside it. */
const STEPS_PER_VERTEX = 32;

/**
 * For each area, the earlier ones that it overlaps. One sweep carries the list of the areas over each face.
 *
 * An area that crosses others so often, or lies so deep, that its steps run out is taken out of the sweep. It gets
 * undefined, and may be missing from the others' partners.
 */
export function overlapPartners(areas: readonly Area[]): (Set<number> | undefined)[] {
  const partners = areas.map((): Set<number> | undefined => new Set());
  const stepsLeft = areas.map(({ rings }) =>
    rings.reduce((sum, { xy }) => sum + (STEPS_PER_VERTEX * xy.length) / 2, 0),
  );
  const workspace = new Workspace();
  return workspace.withSweep((sweep) => {
    const weights = new Weights(sweep, workspace);
    const pathsOf = areas.map(({ rings }) => weights.addRings(rings, 1));
    const owners = pathsOf.flatMap((paths, owner) => paths.map(() => owner));
    const { path, step, count } = sweep.chains;
    const above = new Array<number[]>(count).fill([]);
    const spent: number[] = [];

    /** The areas over the face that is above some chains that run together. */
    const cross = (below: readonly number[], chains: readonly number[]): number[] => {
      const entered: number[] = [];
      const left: number[] = [];
      for (const chain of chains) {
        const owner = owners[path[chain]];
        const change = weights.cross(0, path[chain], step[chain], chain);
        if ((stepsLeft[owner] -= below.length + chains.length) >= 0) {
          if (change !== 0) (change > 0 ? entered : left).push(owner);
        } else if (partners[owner]) {
          partners[owner] = undefined;
          spent.push(owner);
        }
      }
      const cover = below.concat(entered).filter((owner) => partners[owner]);
      for (const owner of left) if (partners[owner]) cover.splice(cover.indexOf(owner), 1);
      for (const a of entered) for (const b of cover) if (a !== b) partners[Math.max(a, b)]?.add(Math.min(a, b));
      return cover;
    };

    sweep.start();
    while (sweep.next()) {
      let cover = sweep.below === NONE ? [] : above[sweep.below];
      const bundle: number[] = [];
      for (let i = 0; i < sweep.leavingCount; i++) {
        bundle.push(sweep.leaving[i]);
        if (i + 1 < sweep.leavingCount && sweep.turnBetween(sweep.leaving[i], sweep.leaving[i + 1]) === 0) continue;
        cover = cross(cover, bundle);
        for (const chain of bundle.splice(0)) above[chain] = cover;
      }
      for (const owner of spent.splice(0)) for (const spentPath of pathsOf[owner]) sweep.drop(spentPath);
    }
    return partners;
  });
}
