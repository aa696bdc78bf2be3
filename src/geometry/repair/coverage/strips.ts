// An open strip may be the only way out of a bay, which would become a gap if the strip were closed.
import { ensure } from '../../../util/collections.js';
import { OUTSIDE } from '../../areas/arrangement.js';
import { OVERHANG } from '../../areas/strips.js';
import { isThin } from './pieces.js';
import type { Piece } from './pieces.js';
import type { Plan } from './plan.js';

/** The strips that can be closed, and the thin bays behind them. Each wide bay keeps one way out. */
export function closableStrips(plan: Plan, all: readonly Piece[]): Piece[] {
  // Such a strip is what closing a wider one leaves beside a locked edge.
  for (const { sliver } of all) if (plan.isHair(sliver)) plan.leave(sliver, 'lockedEdge');
  const strips = all.filter(({ sliver }) => !plan.left.has(sliver));
  if (strips.length === 0) return [];
  const { arrangement, ruler } = plan;
  plan.speck = strips.reduce((most, { sliver }) => Math.max(most, 4 * OVERHANG * sliver.width), 0);
  const stripAt = new Map(strips.flatMap((strip) => strip.faces.map((face) => [face, strip])));
  const isBay = (face: number): boolean => arrangement.covers[face].length === 0 && !stripAt.has(face);
  const bayAt = new Map<number, Piece>();
  const neighbours = new Map<Piece, Set<Piece>>();
  for (const strip of strips) {
    for (const face of arrangement.boundaryOf(strip.faces).map((side) => arrangement.faces[side ^ 1])) {
      if (!isBay(face)) continue;
      if (!bayAt.has(face)) {
        const bay = { sliver: strip.sliver, faces: arrangement.flood(face, isBay) };
        for (const member of bay.faces) bayAt.set(member, bay);
      }
      ensure(neighbours, strip, () => new Set()).add(bayAt.get(face)!);
      ensure(neighbours, bayAt.get(face)!, () => new Set()).add(strip);
    }
  }

  const outside = bayAt.get(OUTSIDE);
  const wayOut = new Map<Piece | undefined, Piece | undefined>([[outside, undefined]]);
  for (const piece of wayOut.keys())
    for (const next of neighbours.get(piece!) ?? []) if (!wayOut.has(next)) wayOut.set(next, piece);
  const bays = [...new Set(bayAt.values())];
  const open = new Set<Piece>();
  for (const bay of bays) {
    if (bay !== outside && isThin(arrangement, bay.faces, bay.sliver.width, ruler)) continue;
    for (let piece: Piece | undefined = bay; piece && !open.has(piece); piece = wayOut.get(piece)) open.add(piece);
  }
  for (const strip of strips) if (open.has(strip)) plan.leave(strip.sliver, 'enclosesGap');
  const isClosed = (piece: Piece): boolean => !open.has(piece);
  return [...strips, ...bays.filter((bay) => [...neighbours.get(bay)!].every(isClosed))].filter(isClosed);
}
