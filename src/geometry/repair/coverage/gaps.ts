// Who gets the ground of each thin gap.
import { ensure, groupBy } from '../../../util/collections.js';
import { DisjointSets } from '../../../util/disjoint-sets.js';
import { distanceToEdge } from '../../distance.js';
import { divide } from './divide.js';
import { byPreference } from './meaning.js';
import type { Claimant, Sliver, WhyLeft } from './meaning.js';
import { Mesh } from './mesh.js';
import { lengthOfSide } from './pieces.js';
import type { Piece } from './pieces.js';
import type { Plan } from './plan.js';
import type { Scrap } from './scraps.js';

/** A gap of just the width is to be within reach, whatever the rounding of the two measurements. */
const REACH = 1.001;

/** Gives away gaps and scraps. Those that touch go together. `parties` are the areas that may take a scrap. */
export function fillGaps(
  plan: Plan,
  gaps: readonly Piece[],
  scraps: readonly Scrap[],
  parties: ReadonlySet<number>,
): void {
  const mayTake = (owner: number): boolean => !plan.areas[owner].isLocked && parties.has(owner);
  const isScrap = (piece: Piece): piece is Scrap => 'owner' in piece;
  const fill = (pieces: readonly Piece[]): WhyLeft | undefined =>
    giveAway(
      plan,
      pieces.flatMap(({ faces }) => faces),
      { ...pieces[0].sliver, kind: 'gap' },
      mayTake,
    );
  for (const together of touching(plan, [...gaps, ...scraps])) {
    const why = fill(together);
    if (!why) for (const { owner } of together.filter(isScrap)) plan.losePart(owner);
    else if (!together.some(isScrap)) for (const { sliver } of together) plan.leave(sliver, why);
    else {
      const withoutScraps = together.filter((piece) => !isScrap(piece));
      fillGaps(plan, withoutScraps, [], parties);
    }
  }
}

function touching({ arrangement }: Plan, pieces: readonly Piece[]): Iterable<Piece[]> {
  const numbers = new Map<number, number>();
  pieces.forEach(({ faces }, i) => faces.forEach((face) => numbers.set(face, i)));
  const sets = new DisjointSets();
  for (const [face, i] of numbers) {
    for (const side of arrangement.sidesOf(face)) sets.join(i, numbers.get(arrangement.faces[side ^ 1]) ?? i);
  }
  return groupBy(pieces, ({ faces }) => sets.find(numbers.get(faces[0])!)).values();
}

function giveAway(
  plan: Plan,
  faces: readonly number[],
  sliver: Sliver,
  mayTake: (owner: number) => boolean,
): WhyLeft | undefined {
  const { arrangement, covers, ruler } = plan;
  const boundary = arrangement.boundaryOf(faces);
  const claimants = new Map<number | string, Claimant>();
  const claimantOf = new Map<number, Claimant>();
  for (const side of boundary) {
    const owners = covers[arrangement.faces[side ^ 1]].filter(mayTake);
    if (owners.length === 0) continue;
    const claimant = ensure(claimants, owners.length > 1 ? owners.join() : owners[0], () => ({ owners, border: 0 }));
    claimant.border += lengthOfSide(arrangement, side, ruler);
    claimantOf.set(side, claimant);
  }
  if (claimants.size === 0) return 'locked';
  const order = byPreference([...claimants.values()], sliver);
  // Whoever took a hair would grow a needle along the locked edge, and a longer one with each run.
  const isHair = plan.isHair(sliver);
  const reach = REACH * (isHair ? Math.min(plan.hair, sliver.width) : sliver.width);
  const giveAll = ({ owners }: Claimant): undefined => void faces.forEach((face) => plan.give(face, owners));

  const firstSides = boundary.filter((side) => claimantOf.get(side) === order[0]);
  if (order.length <= 2 && isNearOne(plan, boundary, firstSides, reach)) return giveAll(order[0]);
  const mesh = new Mesh(arrangement, faces, boundary, ruler);
  if (!mesh.isSound) return 'tooThin';
  const takers = divide(mesh, { arrangement, order, claimantOf, reach, cell: plan.cell });
  if (!takers) return isHair ? 'lockedEdge' : 'outOfReach';
  if (takers.every((taker) => taker === takers[0])) return giveAll(takers[0]);
  plan.divide(
    faces,
    mesh,
    takers.map(({ owners }) => owners),
  );
  return undefined;
}

const FEW_SIDES = 4;

/** A fast path: most gaps have few corners, which are all within reach of one edge, and so is all that lies between them. */
function isNearOne(plan: Plan, boundary: readonly number[], sides: readonly number[], reach: number): boolean {
  const { xy, origins } = plan.arrangement;
  const [xScale, yScale] = [plan.ruler.xScale(xy[2 * origins[boundary[0]] + 1]), plan.ruler.yScale];
  const isNear = (side: number, node: number): boolean =>
    distanceToEdge(xy, origins[side], origins[side ^ 1], xy[2 * node], xy[2 * node + 1], xScale, yScale) <= reach;
  return sides.slice(0, FEW_SIDES).some((side) => boundary.every((other) => isNear(side, origins[other])));
}
