// What two figures have in common.
import { commonBox, overlapOf } from '../areas/overlap.js';
import { boxesMeet } from '../box.js';
import type { Box } from '../box.js';
import { pointAt } from '../flat-geometry.js';
import type { XY } from '../flat-geometry.js';
import { BoxSearch } from '../index/box-search.js';
import type { Workspace } from '../workspace.js';
import type { Figure } from './figure.js';
import { isEmpty, NO_PIECES, piecesOf } from './pieces.js';
import type { Pieces } from './pieces.js';
import { placementOf } from './placement.js';
import type { Tolerance } from './tolerance.js';
import { traceEdges } from './trace.js';

export interface Judging {
  readonly tolerance: Tolerance;
  readonly workspace: Workspace;
}

/** `touches` are contacts where the interiors do not meet, and `ends` those of two lines end to end. */
export type Allowance = 'touches' | 'ends';

export function isOn(place: XY, figure: Figure, tolerance: Tolerance): boolean {
  return figure.locate(place[0], place[1]) !== 'exterior' || (!tolerance.isExact && tolerance.isClose(place, figure));
}

export function isInInterior(place: XY, figure: Figure, tolerance: Tolerance): boolean {
  if (tolerance.isExact) return figure.locate(place[0], place[1]) === 'interior';
  return isOn(place, figure, tolerance) && !tolerance.isClose(place, figure.dimension === 2 ? figure : figure.boundary);
}

/** Where the interiors meet, in the lower of the two dimensions. */
export function overlap(a: Figure, b: Figure, { tolerance, workspace }: Judging): Pieces {
  if (a.dimension > b.dimension) [a, b] = [b, a];
  if (a.dimension === 0) return pointsAt(a, b, tolerance, isInInterior);
  if (a.dimension === 2)
    return piecesOf({ polygons: sharedRegions(a, b, workspace).filter((rings) => !tolerance.isNarrow(rings)) });
  if (b.dimension === 1 && !tolerance.isExact) return piecesOf({ lines: tolerance.beside(a, b) });
  const shared = trace(a, b, workspace, { edge: ({ isOnLine, isInArea }) => isOnLine || isInArea });
  return tolerance.isExact ? shared : piecesOf({ lines: tolerance.beyond(shared.lines, new BoxSearch([b])) });
}

/** Where they meet at all, other than as allowed. */
export function contact(a: Figure, b: Figure, judging: Judging, allow?: Allowance): Pieces {
  if (allow && a.dimension === 1 && b.dimension === 1) return lineContact(a, b, judging, allow);
  if (allow === 'touches') return overlap(a, b, judging);
  if (a.dimension > b.dimension) [a, b] = [b, a];
  const { tolerance, workspace } = judging;
  if (a.dimension === 0) return pointsAt(a, b, tolerance, isOn);
  const polygons = a.dimension === 2 ? sharedRegions(a, b, workspace) : [];
  if (polygons.length > 0) return piecesOf({ polygons });
  const shared = trace(a, b, workspace, ANY_CONTACT);
  return tolerance.isExact || !isEmpty(shared) ? shared : piecesOf({ points: tolerance.closeVertices(a, b) });
}

type Picks = Parameters<typeof traceEdges>[1];

const ANY_CONTACT: Picks = {
  edge: ({ isOnLine, isOnRing, isInArea }) => isOnLine || isOnRing || isInArea,
  junction: () => true,
};

function lineContact(a: Figure, b: Figure, { tolerance, workspace }: Judging, allow: Allowance): Pieces {
  if (tolerance.isExact) {
    return trace(a, b, workspace, {
      edge: ({ isOnLine }) => isOnLine,
      junction: (at) => (allow === 'ends' ? !at.isEndToEnd : at.isInSubjectLine && at.isInOther),
    });
  }
  const lines = tolerance.beside(a, b);
  if (lines.length > 0) return piecesOf({ lines });
  const isForbidden = (place: XY): boolean =>
    allow === 'ends'
      ? !tolerance.isClose(place, a.ends) || !tolerance.isClose(place, b.ends)
      : !tolerance.isClose(place, a.boundary) && !tolerance.isClose(place, b.boundary);
  const met = trace(a, b, workspace, { edge: () => false, junction: () => true }).points.filter(isForbidden);
  return piecesOf({ points: met.length > 0 ? met : tolerance.closeVertices(a, b).filter(isForbidden) });
}

function pointsAt(points: Figure, other: Figure, tolerance: Tolerance, test: typeof isOn): Pieces {
  // Of two sets of points, the smaller picks from the larger, which is then not gone through for each small one.
  const windows =
    other.dimension === 0 && other.paths.length < points.paths.length ? other.paths.map(({ box }) => box) : [other.box];
  const near = windows.flatMap((box) => points.pathsMeeting(tolerance.around(box)));
  return piecesOf({ points: near.map(({ xy }) => pointAt(xy, 0)).filter((place) => test(place, other, tolerance)) });
}

function sharedRegions(a: Figure, b: Figure, workspace: Workspace): XY[][][] {
  const window = commonBox(a.exact!.box, b.exact!.box);
  if (!window || placementOf(a, b, window) === 'apart') return [];
  return overlapOf(a.exact!.area, b.exact!.area, window, workspace).map(({ rings }) => rings);
}

function trace(a: Figure, b: Figure, workspace: Workspace, picks: Picks): Pieces {
  if (!boxesMeet(a.box, b.box)) return NO_PIECES;
  const [[ax0, ay0, ax1, ay1], [bx0, by0, bx1, by1]] = [a.box, b.box];
  const window: Box = [Math.max(ax0, bx0), Math.max(ay0, by0), Math.min(ax1, bx1), Math.min(ay1, by1)];
  if (placementOf(a, b, window) === 'apart') return NO_PIECES;
  return traceEdges({ subject: a, others: [b], window, workspace }, picks);
}
