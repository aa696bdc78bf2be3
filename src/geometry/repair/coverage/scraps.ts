// Losing an overlap can cut a corner off an area, which would be left with a tiny part of its own.
import { ensure, groupBy } from '../../../util/collections.js';
import { DisjointSets } from '../../../util/disjoint-sets.js';
import { spareOf } from './meaning.js';
import type { Sliver } from './meaning.js';
import { areaOfFaces, isThin } from './pieces.js';
import type { Piece } from './pieces.js';
import type { Plan } from './plan.js';

/** Its sliver is an overlap that the owner has lost. */
export interface Scrap extends Piece {
  readonly owner: number;
}

/** The thin scraps of the areas that have lost these overlaps. Notes the parts that have gone altogether. */
export function scrapsOf(plan: Plan, losses: ReadonlyMap<number, Sliver>): Scrap[] {
  const { arrangement } = plan;
  const facesOf = new Map<number, number[]>();
  arrangement.covers.forEach((cover, face) => {
    if (arrangement.sidesOf(face).length === 0) return;
    for (const owner of cover) if (losses.has(owner)) ensure(facesOf, owner, () => []).push(face);
  });
  return [...facesOf].flatMap(([owner, faces]) => scrapsOfArea(plan, owner, faces, losses.get(owner)!));
}

function scrapsOfArea(plan: Plan, owner: number, faces: readonly number[], sliver: Sliver): Scrap[] {
  const { arrangement, covers, areas, ruler } = plan;
  const isKept = faces.map((face) => covers[face].includes(owner));
  if (areas[owner].geometry.partStarts.length === 2 && isKept.indexOf(true) === isKept.lastIndexOf(true)) return [];

  const numbers = new Map(faces.map((face, i) => [face, i]));
  const [parts, remains] = [new DisjointSets(), new DisjointSets()];
  faces.forEach((face, i) => {
    for (const side of arrangement.sidesOf(face)) {
      const other = numbers.get(arrangement.faces[side ^ 1]);
      if (other === undefined) continue;
      parts.join(i, other);
      if (isKept[i] && isKept[other]) remains.join(i, other);
    }
  });
  const cutOff: { faces: number[]; area: number }[] = [];
  for (const part of groupBy(faces.keys(), (i) => parts.find(i)).values()) {
    const kept = part.filter((i) => isKept[i]);
    const bodies = [...groupBy(kept, (i) => remains.find(i)).values()].map((body) => body.map((i) => faces[i]));
    if (bodies.length === 0) plan.losePart(owner);
    if (bodies.length < 2) continue;
    const sized = bodies
      .map((body) => ({ faces: body, area: areaOfFaces(arrangement, body) }))
      .sort((a, b) => b.area - a.area);
    for (const body of sized.slice(1)) cutOff.push(body);
  }
  const scraps = cutOff.filter(
    (body) =>
      body.faces.every((face) => covers[face].length === 1) && isThin(arrangement, body.faces, sliver.width, ruler),
  );
  if (scraps.length === 0) return [];
  const lost = areaOfFaces(arrangement, [
    ...faces.filter((_, i) => !isKept[i]),
    ...scraps.flatMap((body) => body.faces),
  ]);
  return lost > spareOf(areas[owner]) ? [] : scraps.map((body) => ({ sliver, faces: body.faces, owner }));
}
