import { Arrangement } from '../../areas/arrangement.js';
import { boxOf } from '../../box.js';
import type { Box } from '../../box.js';
import type { FlatGeometry, XY } from '../../flat-geometry.js';
import { BoxIndex } from '../../index/box-index.js';
import type { Ruler } from '../../ruler.js';
import type { Workspace } from '../../workspace.js';
import type { Grid } from '../grid.js';
import { Borders } from './borders.js';
import { fillGaps } from './gaps.js';
import type { CoverageArea, Sliver, WhyLeft } from './meaning.js';
import { settleOverlaps } from './overlaps.js';
import { pieceOf } from './pieces.js';
import type { Piece } from './pieces.js';
import { placeCorners } from './placing.js';
import { Plan } from './plan.js';
import { roundBorders } from './rounding.js';
import { scrapsOf } from './scraps.js';
import { closableStrips } from './strips.js';

/** Leaving some slivers makes new corners at their ends, for which others may have to be left. */
const MAX_ATTEMPTS = 12;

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
  readonly polygons: ReadonlyMap<number, FlatGeometry>;
}

/** Closes slivers as meaning.ts has it. A finer grid is used only if all that the first could close would harm an area. */
export function closeSlivers(coverage: Coverage, slivers: readonly Sliver[]): Closed {
  const arrangement = Arrangement.of(
    coverage.areas.map(({ geometry }) => geometry),
    [...new Set(slivers.map(({ patches }) => patches))].flatMap((patches) => patches ?? []),
  );
  const left = new Map<Sliver, WhyLeft>();
  const pieces = slivers.flatMap((sliver) => {
    const piece = arrangement && pieceOf(arrangement, sliver);
    if (!piece) left.set(sliver, arrangement ? 'tooThin' : 'tooTangled');
    return piece ?? [];
  });
  let closed = nothingClosed(new Map());
  for (let i = 0, wanted = pieces; i < coverage.grids.length && wanted.length > 0 && closed.polygons.size === 0; i++) {
    closed = closeOnGrid(coverage, arrangement!, wanted, coverage.grids[i]);
    for (const { sliver } of wanted) left.delete(sliver);
    for (const [sliver, why] of closed.left) left.set(sliver, why);
    wanted = wanted.filter(({ sliver }) => left.get(sliver) === 'noRounding');
  }
  return { ...closed, left };
}

const nothingClosed = (left: Closed['left']): Closed => ({ polygons: new Map(), partsLost: new Map(), left });

function closeOnGrid(coverage: Coverage, arrangement: Arrangement, pieces: readonly Piece[], grid: Grid): Closed {
  const { areas, maxDecimals, ruler, workspace } = coverage;
  const left = new Map<Sliver, WhyLeft>();
  let wanted = pieces;
  const leave = (some: readonly Piece[], why: WhyLeft): void => {
    for (const { sliver } of some) left.set(sliver, why);
    wanted = wanted.filter(({ sliver }) => !left.has(sliver));
  };
  for (let attempt = 0; attempt < MAX_ATTEMPTS && wanted.length > 0; attempt++) {
    const plan = new Plan(arrangement, areas, ruler, ruler.yScale / grid.scale);
    giveGround(plan, wanted);
    const borders = new Borders(plan);
    const placement = placeCorners(plan, borders, grid, maxDecimals);
    const hairs = hairsAt(placement.misses, wanted, plan, grid);
    if (hairs.length > 0) {
      leave(hairs, 'lockedEdge');
      continue;
    }
    const { polygons, harmed } = roundBorders(plan, borders, placement, grid, workspace);
    if (harmed.length === 0) return { polygons, partsLost: plan.partsLost, left: new Map([...left, ...plan.left]) };
    leave(piecesOf(harmed, wanted, areas), 'noRounding');
  }
  leave(wanted, 'noRounding');
  return nothingClosed(left);
}

function giveGround(plan: Plan, pieces: readonly Piece[]): void {
  const ofKind = (kind: Sliver['kind']): Piece[] => pieces.filter(({ sliver }) => sliver.kind === kind);
  const parties = new Set<number>();
  for (const { sliver } of pieces) for (const owner of sliver.owners) parties.add(owner);
  const scraps = scrapsOf(plan, settleOverlaps(plan, ofKind('overlap')));
  fillGaps(plan, [...ofKind('gap'), ...closableStrips(plan, ofKind('strip'))], scraps, parties);
}

/** Closing these would only make another hair. */
function hairsAt(places: readonly XY[], pieces: readonly Piece[], plan: Plan, grid: Grid): Piece[] {
  const margin = 1 / grid.scale;
  const boxes = places.map(([x, y]): Box => [x - margin, y - margin, x + margin, y + margin]);
  return meeting(boxes, pieces).filter(({ sliver }) => plan.isHair(sliver));
}

/** The pieces that some areas have a part in. If there are none, those near them; and failing that, all. */
function piecesOf(
  owners: readonly number[],
  pieces: readonly Piece[],
  areas: readonly CoverageArea[],
): readonly Piece[] {
  const isAmong = new Set(owners);
  const theirs = pieces.filter(({ sliver }) => sliver.owners.some((owner) => isAmong.has(owner)));
  const boxes = owners.map((owner) => boxOf(areas[owner].geometry.xy));
  return [theirs, meeting(boxes, pieces)].find(({ length }) => length > 0) ?? pieces;
}

function meeting(boxes: readonly Box[], pieces: readonly Piece[]): Piece[] {
  if (boxes.length === 0) return [];
  const index = new BoxIndex(boxes.length, (i) => boxes[i]);
  return pieces.filter(({ sliver }) => index.search(boxOf(sliver.rings[0].flat())).length > 0);
}
