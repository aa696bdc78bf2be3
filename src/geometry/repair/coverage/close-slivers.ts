import { Arrangement } from '../../areas/arrangement.js';
import { boxOf } from '../../box.js';
import type { XY } from '../../flat-geometry.js';
import { BoxIndex } from '../../index/box-index.js';
import type { Ruler } from '../../ruler.js';
import type { Workspace } from '../../workspace.js';
import type { Grid } from '../grid.js';
import { fillGaps } from './gaps.js';
import type { CoverageArea, Sliver, WhyLeft } from './meaning.js';
import { settleOverlaps } from './overlaps.js';
import { pieceOf } from './pieces.js';
import type { Piece } from './pieces.js';
import { Plan } from './plan.js';
import { roundPlan } from './rounding.js';
import { scrapsOf } from './scraps.js';
import { closableStrips } from './strips.js';

/** Leaving the slivers of an area that rounding would harm makes new corners, which may harm the next. */
const MAX_ATTEMPTS = 5;

export interface Coverage {
  /** From the largest down. */
  readonly areas: readonly CoverageArea[];
  /** To try in turn. */
  readonly grids: readonly Grid[];
  readonly maxDecimals: number;
  readonly ruler: Ruler;
  readonly workspace: Workspace;
}

export interface Closed extends Pick<Plan, 'left' | 'partsLost'> {
  /** Of each area that changes, with shells counter-clockwise. */
  readonly polygons: ReadonlyMap<number, XY[][][]>;
}

/** Closes slivers as meaning.ts has it. A finer grid is used only if the first can close none of them. */
export function closeSlivers(coverage: Coverage, slivers: readonly Sliver[]): Closed {
  const { areas, grids, maxDecimals, ruler, workspace } = coverage;
  const arrangement = Arrangement.of(
    areas.map(({ geometry }) => geometry),
    [...new Set(slivers.map(({ patches }) => patches ?? []))].flat(),
  );
  const pieces = slivers.flatMap((sliver) => (arrangement && pieceOf(arrangement, sliver)) ?? []);
  const left = new Map<Sliver, WhyLeft>(slivers.map((sliver) => [sliver, 'tooTangled']));

  for (const grid of pieces.length > 0 ? grids : []) {
    for (const { sliver } of pieces) left.set(sliver, 'noRounding');
    for (let attempt = 0, wanted = pieces; attempt < MAX_ATTEMPTS && wanted.length > 0; attempt++) {
      const plan = new Plan(arrangement!, areas, ruler, ruler.yScale / grid.scale);
      giveGround(plan, wanted);
      const { polygons, harmed } = roundPlan(plan, grid, maxDecimals, workspace);
      if (harmed.length > 0) wanted = clearOf(harmed, wanted, areas);
      else if (polygons.size === 0 && attempt > 0) break;
      else {
        for (const { sliver } of wanted) left.delete(sliver);
        return { polygons, partsLost: plan.partsLost, left: new Map([...left, ...plan.left]) };
      }
    }
  }
  return { polygons: new Map(), partsLost: new Map(), left };
}

function giveGround(plan: Plan, pieces: readonly Piece[]): void {
  const ofKind = (kind: Sliver['kind']): Piece[] => pieces.filter(({ sliver }) => sliver.kind === kind);
  const parties = new Set(pieces.flatMap(({ sliver }) => sliver.owners));
  const scraps = scrapsOf(plan, settleOverlaps(plan, ofKind('overlap')));
  fillGaps(plan, [...ofKind('gap'), ...closableStrips(plan, ofKind('strip'))], scraps, parties);
}

/** The pieces that some areas have no part in. If that is all of them, those that are not near them either. */
function clearOf(harmed: readonly number[], pieces: readonly Piece[], areas: readonly CoverageArea[]): Piece[] {
  const isHarmed = new Set(harmed);
  const rest = pieces.filter(({ sliver }) => !sliver.owners.some((owner) => isHarmed.has(owner)));
  if (rest.length < pieces.length) return rest;
  const index = new BoxIndex(harmed.length, (i) => boxOf(areas[harmed[i]].geometry.xy));
  return pieces.filter(({ sliver }) => index.search(boxOf(sliver.rings[0].flat())).length === 0);
}
