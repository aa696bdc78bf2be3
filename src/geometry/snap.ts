// Where a place is in relation to an edge that it was meant to be on. These measure, so no verdict rests on them.
import type { XY } from './flat-geometry.js';

/** Any ordinates after x and y are ignored. */
type Place = readonly number[];

export interface EdgeEnds<End extends Place = Place> {
  readonly from: End;
  readonly to: End;
}

/** A snap reaches at most this fraction of an edge, or in a drawing of tiny units every vertex would be on every edge. */
const MAX_EDGE_FRACTION = 1e-4;

const distance = (a: Place, b: Place): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const lengthOf = ({ from, to }: EdgeEnds): number => distance(from, to);

/** Where a place is beside an edge's line: as a fraction of the way, and as a distance. `NaN` for an edge of no length. */
export function footOf([x, y]: Place, { from, to }: EdgeEnds): { along: number; across: number } {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const length = Math.hypot(dx, dy);
  return {
    along: ((x - from[0]) * dx + (y - from[1]) * dy) / length ** 2,
    across: Math.abs((x - from[0]) * dy - (y - from[1]) * dx) / length,
  };
}

/** The point that is `offset` to the left of a place's foot on an edge. */
export function besideFoot(place: Place, edge: EdgeEnds, offset: number): XY {
  const { from, to } = edge;
  const { along } = footOf(place, edge);
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const across = offset / lengthOf(edge);
  return [from[0] + along * dx - across * dy, from[1] + along * dy + across * dx];
}

/** The end of an edge that is within `reach` of a place, if one is. */
export const endNear = <End extends Place>(place: Place, { from, to }: EdgeEnds<End>, reach: number): End | undefined =>
  [from, to].find((end) => distance(place, end) <= reach);

/** The end of `other` that `place`, an end of `edge`, is all but on. */
export function weldTarget<End extends Place>(
  place: Place,
  edge: EdgeEnds,
  other: EdgeEnds<End>,
  reach: number,
): End | undefined {
  return endNear(place, other, Math.min(reach, MAX_EDGE_FRACTION * Math.max(lengthOf(edge), lengthOf(other))));
}

/** Whether a place is within `reach` of an edge's line, and less than `beyond` times its length past its ends. */
export function liesAlong(place: Place, edge: EdgeEnds, reach: number, beyond = 0): boolean {
  const { along, across } = footOf(place, edge);
  return across <= Math.min(reach, MAX_EDGE_FRACTION * lengthOf(edge)) && along > -beyond && along < 1 + beyond;
}
