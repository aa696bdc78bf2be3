// What it means to close the slivers of a coverage. A sliver is a connected piece of an overlap or a gap that is no
// wider than the width given.
//
// 1. An overlap goes to the preferred of its two areas, and the other gives it up. It stays if it is over half of
//    either, or if an area would be left with under half of its ground.
// 2. A thin scrap that this cuts off from an area is shared out as a gap is, or else stays with the area.
// 3. In a gap, the preferred neighbour takes what lies in front of its border and within the width of it, then the
//    next does, and so on. If some of the gap is within the width of no neighbour that may change, all of it stays.
// 4. An open strip is a gap, unless closing it would enclose a wide one.
// 5. A locked area neither gives nor takes, and gains no vertex. Where two neighbours meet on its sloping edge, a hair
//    of the sliver may have to remain, and that is not touched again.
// 6. Only where a new border turns at a point that is no vertex is there a new vertex. It is snap-rounded to the grid.
//
// Areas are numbered from the largest down, so no choice depends on the order of a file.
import type { FlatGeometry, XY } from '../../flat-geometry.js';

export interface CoverageArea {
  /** A valid Polygon or MultiPolygon. */
  readonly geometry: FlatGeometry;
  /** In the coordinates' own unit. */
  readonly size: number;
  /** The least that it may be left with: half of what it had before any sliver was closed. */
  readonly least: number;
  readonly isLocked: boolean;
}

/** How much ground an area may lose. */
export const spareOf = ({ size, least }: CoverageArea): number => size - least;

/** The area with the higher score is preferred. At equal ones, it is that with the longer border. */
export type Scores = (owner: number) => number;

export interface Sliver {
  readonly kind: 'overlap' | 'gap' | 'strip';
  /** The areas in an overlap, or around a gap. */
  readonly owners: readonly number[];
  /** As a sweep traces them, from the leftmost corner on. */
  readonly rings: readonly XY[][];
  /** For a strip: what it is the outside under. */
  readonly patches?: readonly XY[][];
  readonly width: number;
  readonly scores: Scores;
}

export type WhyLeft =
  | 'locked'
  | 'overHalf'
  | 'tooMuchLost'
  | 'outOfReach'
  | 'enclosesGap'
  | 'noRounding'
  | 'lockedEdge'
  | 'tooTangled'
  | 'tooThin';

/** An area, or several that lie on each other, and how long a border it has with a sliver. */
export interface Claimant {
  readonly owners: readonly number[];
  border: number;
}

/** Borders that differ by less than this fraction are equally long. */
const NEAR_TIE = 0.01;

/**
 * The claimants from the most preferred down. At a tie the larger area keeps its outline: it takes an overlap, and leaves
 * a gap to the other. So along a border of many slivers one side stays as it is, and no crossing becomes a vertex.
 */
export function byPreference<C extends Claimant>(claimants: readonly C[], { kind, scores }: Sliver): C[] {
  const scoreOf = ({ owners }: C): number => Math.max(...owners.map(scores));
  const sorted = claimants
    .map((claimant) => ({ claimant, score: scoreOf(claimant), tier: 0 }))
    .sort((a, b) => b.score - a.score || b.claimant.border - a.claimant.border);
  for (let i = 1; i < sorted.length; i++) {
    const leader = sorted[sorted[i - 1].tier];
    const isTied =
      sorted[i].score === leader.score && sorted[i].claimant.border >= (1 - NEAR_TIE) * leader.claimant.border;
    sorted[i].tier = isTied ? sorted[i - 1].tier : i;
  }
  const largerFirst = kind === 'overlap' ? 1 : -1;
  return sorted
    .sort((a, b) => a.tier - b.tier || largerFirst * (a.claimant.owners[0] - b.claimant.owners[0]))
    .map(({ claimant }) => claimant);
}
