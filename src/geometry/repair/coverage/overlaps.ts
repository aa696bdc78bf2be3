// Who keeps the ground of each thin overlap.
import { ensure, groupBy } from '../../../util/collections.js';
import type { Cover } from '../../areas/arrangement.js';
import { byPreference, spareOf } from './meaning.js';
import type { Sliver } from './meaning.js';
import { areaOfFaces, lengthOfSide } from './pieces.js';
import type { Piece } from './pieces.js';
import type { Plan } from './plan.js';

interface Verdict {
  readonly piece: Piece;
  readonly area: number;
  winner: number;
  loser: number;
  /** Set once it has been swapped, or if the winner is locked. */
  isFinal: boolean;
}

/** Takes each overlap from its loser, and gives one for each area that has lost any. */
export function settleOverlaps(plan: Plan, pieces: readonly Piece[]): Map<number, Sliver> {
  const verdicts = withoutRobbery(
    plan,
    pieces.flatMap((piece) => verdictOn(plan, piece) ?? []),
  );
  const byFace = new Map<number, Verdict[]>();
  for (const verdict of verdicts) for (const face of verdict.piece.faces) ensure(byFace, face, () => []).push(verdict);
  const losses = new Map<number, Sliver>();
  for (const [face, onFace] of byFace) {
    const before = plan.covers[face];
    const after = before.length === 2 ? [onFace[0].winner] : survivors(plan, before, onFace);
    plan.give(face, after);
    for (const { piece } of onFace) {
      for (const owner of piece.sliver.owners)
        if (!losses.has(owner) && !after.includes(owner)) losses.set(owner, piece.sliver);
    }
  }
  return losses;
}

function verdictOn(plan: Plan, piece: Piece): Verdict | undefined {
  const { arrangement, areas, ruler } = plan;
  const { sliver, faces } = piece;
  const area = areaOfFaces(arrangement, faces);
  const locked = sliver.owners.filter((owner) => areas[owner].isLocked);
  if (locked.length === 2) return plan.leave(sliver, 'locked');
  if (sliver.owners.some((owner) => area > areas[owner].size / 2)) return plan.leave(sliver, 'overHalf');
  const rivalOf = (owner: number): number => sliver.owners[0] + sliver.owners[1] - owner;
  const claimants = sliver.owners.map((owner) => ({ owners: [owner], border: 0 }));
  const fitting = new Set<number>();
  for (const side of arrangement.boundaryOf(faces)) {
    const beyond = arrangement.covers[arrangement.faces[side ^ 1]];
    const claimant = claimants.find(({ owners }) => beyond.includes(owners[0]));
    if (!claimant) continue;
    claimant.border += lengthOfSide(arrangement, side, ruler);
    if (beyond.some((owner) => areas[owner].isLocked)) fitting.add(rivalOf(claimant.owners[0]));
  }
  // One that fits a locked edge keeps it. The other reaches across that edge, and would need a vertex on it.
  const [fitter] = fitting.size === 1 ? fitting : [];
  const winner = locked[0] ?? fitter ?? byPreference(claimants, sliver)[0].owners[0];
  return { piece, area, winner, loser: rivalOf(winner), isFinal: locked.length > 0 };
}

/** A thin area that would lose over half of its ground wins its overlaps instead. Those that it cannot win stay. */
function withoutRobbery(plan: Plan, all: readonly Verdict[]): readonly Verdict[] {
  for (let verdicts = all; ;) {
    const robbed = [...groupBy(verdicts, ({ loser }) => loser)].filter(
      ([loser, lost]) => lost.reduce((sum, { area }) => sum + area, 0) > spareOf(plan.areas[loser]),
    );
    if (robbed.length === 0) return verdicts;
    for (const [, lost] of robbed) {
      const open = lost.filter(({ isFinal }) => !isFinal);
      for (const verdict of open)
        Object.assign(verdict, { winner: verdict.loser, loser: verdict.winner, isFinal: true });
      if (open.length === 0) for (const { piece } of lost) plan.leave(piece.sliver, 'tooMuchLost');
    }
    verdicts = verdicts.filter(({ piece }) => !plan.left.has(piece.sliver));
  }
}

/** Verdicts on three areas can go in a circle. So each in turn stays, unless it has a sliver with one that does. */
function survivors({ areas }: Plan, cover: Cover, verdicts: readonly Verdict[]): Cover {
  const defeats = groupBy(verdicts, ({ loser }) => loser);
  const rankOf = (owner: number): number => (areas[owner].isLocked ? -1 : (defeats.get(owner)?.length ?? 0));
  const wins = groupBy(verdicts, ({ winner }) => winner);
  const [kept, beaten] = [[] as number[], new Set<number>()];
  for (const owner of cover.toSorted((a, b) => rankOf(a) - rankOf(b) || a - b)) {
    if (beaten.has(owner)) continue;
    kept.push(owner);
    for (const { loser } of wins.get(owner) ?? []) beaten.add(loser);
    for (const { winner } of defeats.get(owner) ?? []) beaten.add(winner);
  }
  return kept.sort((a, b) => a - b);
}
