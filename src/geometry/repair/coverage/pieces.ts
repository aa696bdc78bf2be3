// Slivers as faces of an arrangement.
import { OUTSIDE } from '../../areas/arrangement.js';
import type { Arrangement } from '../../areas/arrangement.js';
import { Outline } from '../../areas/outline.js';
import { Ruler } from '../../ruler.js';
import type { Sliver } from './meaning.js';

export interface Piece {
  readonly sliver: Sliver;
  readonly faces: readonly number[];
}

/** Undefined if the arrangement does not have it, as when it runs through several polygons of a collection. */
export function pieceOf(arrangement: Arrangement, sliver: Sliver): Piece | undefined {
  const { faces, firstLeaving } = arrangement;
  const isInside = testFor(arrangement, sliver);
  const piecesAt = (nodes: readonly number[]): number[][] => {
    const found: number[][] = [];
    for (const node of nodes) {
      for (let edge = firstLeaving[node]; edge < firstLeaving[node + 1]; edge++) {
        if (faces[2 * edge] !== OUTSIDE && isInside(faces[2 * edge]) && !isInside(faces[2 * edge + 1]))
          found.push(arrangement.flood(faces[2 * edge], isInside));
      }
    }
    return found.filter((region) => !region.includes(OUTSIDE));
  };
  const [[corner]] = sliver.rings;
  let candidates = piecesAt(arrangement.nodesAt(corner));
  if (candidates.length === 0) candidates = piecesAt(arrangement.allNodesAt(corner));
  if (candidates.length > 1) {
    const area = Ruler.planar.polygonsArea([[...sliver.rings]]);
    const missOf = (region: number[]): number => Math.abs(areaOfFaces(arrangement, region) - area);
    candidates.sort((a, b) => missOf(a) - missOf(b));
  }
  return candidates.length > 0 ? { sliver, faces: candidates[0] } : undefined;
}

function testFor({ covers, patchCounts }: Arrangement, { kind, owners }: Sliver): (face: number) => boolean {
  if (kind === 'overlap') return (face) => covers[face].includes(owners[0]) && covers[face].includes(owners[1]);
  return (face) => covers[face].length === 0 && (kind === 'gap' || patchCounts[face] > 0);
}

export const areaOfFaces = (arrangement: Arrangement, faces: readonly number[]): number =>
  faces.reduce((sum, face) => sum + arrangement.areaOf(face), 0);

export function lengthOfSide({ xy, origins }: Arrangement, side: number, ruler: Ruler): number {
  const from = 2 * origins[side];
  const to = 2 * origins[side ^ 1];
  return ruler.distance(xy[from], xy[from + 1], xy[to], xy[to + 1]);
}

/** Whether some faces make one plain ring that is no wider than `width`. */
export function isThin(arrangement: Arrangement, faces: readonly number[], width: number, ruler: Ruler): boolean {
  const { origins } = arrangement;
  const sides = arrangement.boundaryOf(faces);
  const next = new Map(sides.map((side) => [origins[side], origins[side ^ 1]]));
  if (next.size < sides.length) return false;
  const ring = [origins[sides[0]]];
  do ring.push(next.get(ring.at(-1)!)!);
  while (ring.at(-1) !== ring[0]);
  return (
    ring.length > sides.length && !Outline.of([ring.map((node) => arrangement.pointAt(node))], ruler).isWiderThan(width)
  );
}
