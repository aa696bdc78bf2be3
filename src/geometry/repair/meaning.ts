// What an invalid polygon is taken to mean. docs/repair.md has the same list.
//
// 1. A ring covers every point that it winds around, either way and however often.
// 2. A ring that lies at least half within a larger ring of ground is a hole, and is cut out as far as the two overlap.
// 3. A ring that lies mostly outside is no hole. It is more ground.
// 4. A ring that lies within a hole is an island, and a shell within its own hole has swapped places with it,
//    unless the two share an edge.
// 5. Of a polygon's rings that cover the same, only the first counts.
// 6. The parts are united, but a ring of ground that lies within the ground of another part, and is wound against that,
//    is a hole in it. So a hole finds its place whether it is listed as a part, or under the wrong part.
//
// "Within" allows for a tenth outside, so that a vertex astray turns no island into water. Any such limit makes a small
// move change the meaning. So the list is read twice, with different limits. Where the two readings differ by more than
// a hundredth of the ground, the meaning is in doubt. So it is where the holes would lose much ground outside the shell.
import { ensure, groupBy, rangeHolding } from '../../util/collections.js';
import type { FlatGeometry } from '../flat-geometry.js';
import { Ruler } from '../ruler.js';
import { areaSign } from '../winding.js';
import { Overlaps } from './overlaps.js';
import type { Face } from './overlaps.js';

/** The most rings that may lie over one place. */
export const MAX_DEPTH = 256;

/** The limits of one reading, as fractions of a ring's or a piece's area. */
interface Reading {
  readonly half: number;
  readonly within: number;
  /** Two rings that cross or share an edge are the same if they have this much in common. */
  readonly same: number;
  /** A tangled ring is wound one way if its loops, less those that run the other way, come to this much. */
  readonly wound: number;
  /** Whether a shell becomes a hole even in a ring whose edge it shares. */
  readonly swapsAtEdge: boolean;
}

/** The first is the meaning. The second only shows where that is in doubt. */
const READINGS: readonly Reading[] = [
  { half: 0.5, within: 0.9, same: 0.9, wound: 0.5, swapsAtEdge: false },
  { half: 0.4, within: 0.8, same: Infinity, wound: 0.25, swapsAtEdge: true },
];
const MAX_DISAGREEMENT = 0.01;
const MAX_SPILL = 0.05;

export type Doubt = 'unclearRole' | 'spillingHole';

export interface Meaning {
  /** For each face, whether it belongs to the polygon. */
  readonly isInside: readonly boolean[];
  readonly doubt: Doubt | undefined;
}

/** A face is `spill` if a hole covers it where there is no ground to cut out. */
type Verdict = 'ground' | 'water' | 'spill';

/** `faces` are those between the geometry's rings. `shareEdge` tells whether two rings do. */
export function meaningOf(
  geometry: FlatGeometry,
  faces: readonly Face[],
  shareEdge: (a: number, b: number) => boolean = () => false,
): Meaning {
  const { partStarts } = geometry;
  const partOf = (ring: number): number => rangeHolding(partStarts, ring);
  const byPart = faces.map(({ items }) => [...groupBy(items, partOf)]);
  const rings = new Overlaps(
    byPart.flatMap((parts, i) => parts.map(([, items]) => ({ items, area: faces[i].area }))),
    shareEdge,
  );

  function read(reading: Reading): Verdict[] {
    const levels = ringLevels(rings, reading, (ring) => ring === partStarts[partOf(ring)]);
    const isGround = (ring: number): boolean => levels.get(ring)! % 2 === 0;
    const deepest = (items: readonly number[]): number => Math.max(-1, ...items.map((ring) => levels.get(ring) ?? -1));
    // A piece is the ground that one ring adds to its part, and goes by that ring's number.
    const piecesAmong = (items: readonly number[]): number[] => {
      const level = deepest(items);
      return level % 2 === 0 ? items.filter((ring) => levels.get(ring) === level) : [];
    };
    const pieceFaces = byPart.map((parts, i) => ({
      items: parts.flatMap(([, items]) => piecesAmong(items)),
      area: faces[i].area,
    }));
    const windings = new Map<number, number>();
    const holes = holesAmong(new Overlaps(pieceFaces, shareEdge), reading, partOf, (piece) =>
      ensure(windings, piece, () => windingOf(geometry, piece, rings, reading)),
    );
    return pieceFaces.map(({ items }, i) => {
      const cutOut = new Set(items.flatMap((piece) => holes.get(piece) ?? []));
      if (items.some((piece) => !holes.has(piece) && !cutOut.has(piece))) return 'ground';
      const hadGround = items.length > 0 ? items.some((piece) => !holes.has(piece)) : faces[i].items.some(isGround);
      return hadGround ? 'water' : 'spill';
    });
  }

  const [verdicts, second] = READINGS.map(read);
  const areaWhere = (holds: (face: number) => boolean): number =>
    faces.reduce((sum, { area }, i) => sum + (holds(i) ? area : 0), 0);
  const isInside = verdicts.map((verdict) => verdict === 'ground');
  const ground = areaWhere((i) => isInside[i]);
  if (areaWhere((i) => isInside[i] !== (second[i] === 'ground')) > MAX_DISAGREEMENT * ground)
    return { isInside, doubt: 'unclearRole' };
  return {
    isInside,
    doubt: areaWhere((i) => verdicts[i] === 'spill') > MAX_SPILL * ground ? 'spillingHole' : undefined,
  };
}

/** How deep each ring lies in its polygon: even for one that adds ground, odd for one that takes it away. */
function ringLevels(rings: Overlaps, reading: Reading, isShell: (ring: number) => boolean): Map<number, number> {
  const levels = new Map<number, number>();
  for (const ring of rings.largestFirst) {
    const others = rings.meeting(ring);
    if (others.some((other) => other < ring && rings.areSame(ring, other, reading.same))) continue;
    let level = 0;
    for (const outer of others) {
      const outerLevel = levels.get(outer);
      if (outerLevel === undefined) continue;
      if (isShell(ring) && outerLevel % 2 === 0 && !reading.swapsAtEdge && rings.shareEdge(ring, outer)) continue;
      const needed = outerLevel % 2 === 0 && !isShell(ring) ? reading.half : reading.within;
      if (rings.liesIn(ring, outer, needed)) level = Math.max(level, outerLevel + 1);
    }
    levels.set(ring, level);
  }
  return levels;
}

/** The pieces that are holes, each with the pieces of other parts that it is cut out of. */
function holesAmong(
  pieces: Overlaps,
  reading: Reading,
  partOf: (piece: number) => number,
  windingOf: (piece: number) => number,
): Map<number, number[]> {
  const holes = new Map<number, number[]>();
  const ranks = new Map<number, number>();
  for (const piece of pieces.largestFirst) {
    const outers = pieces
      .meeting(piece)
      .filter((outer) => ranks.has(outer) && partOf(outer) !== partOf(piece))
      .filter((outer) => pieces.liesIn(piece, outer, reading.within) && !pieces.areSame(piece, outer, reading.same))
      .sort((a, b) => ranks.get(a)! - ranks.get(b)!);
    ranks.set(piece, ranks.size);
    const nearest = outers.at(-1);
    if (nearest === undefined) continue;
    const isWoundAgainst = windingOf(piece) * windingOf(nearest) < 0;
    if (isWoundAgainst !== holes.has(nearest)) holes.set(piece, outers);
  }
  return holes;
}

function windingOf({ xy, pathStarts }: FlatGeometry, ring: number, rings: Overlaps, reading: Reading): number {
  const area = Ruler.planar.ringArea(xy, pathStarts[ring], pathStarts[ring + 1]);
  return Math.abs(area) < reading.wound * rings.areaOf(ring) ? 0 : areaSign(xy, pathStarts[ring], pathStarts[ring + 1]);
}
