// Cuts paths where they leave the map in the east or the west, as RFC 7946 asks.
import type { Position } from 'geojson';
import { EDGE_ROUNDING, turnedBy } from '../degrees.js';
import type { West } from '../degrees.js';
import type { Grid } from './grid.js';

/** A path with all its vertices on the map. */
export interface Journey {
  readonly path: readonly Position[];
  /** For the edges that leave the map, by their first vertices: how often they do so eastwards, or less than 0 westwards. */
  readonly steps: ReadonlyMap<number, number>;
  readonly west: West;
}

/** The same journey with longitudes from -180 to 180. */
export function wrapped({ path, steps }: Journey): Journey {
  const turns = path.map(([x]) => (Math.abs(x) <= 180 + EDGE_ROUNDING ? 0 : Math.round(x / 360)));
  const inRange = (x: number, turn: number): number =>
    turn === 0 ? Math.max(-180, Math.min(180, x)) : turnedBy(x, -turn);
  const allSteps = turns.slice(1).map((turn, i) => [i, turn - turns[i] + (steps.get(i) ?? 0)] as const);
  return {
    path: path.map((position, i) => position.with(0, inRange(position[0], turns[i]))),
    steps: new Map(allSteps.filter(([, step]) => step !== 0)),
    west: -180,
  };
}

/** Each place where an edge leaves the map, with that where it comes back. Z and M are in proportion. */
function crossingsOf({ path, steps, west }: Journey, edge: number, grid: Grid): [exit: Position, entry: Position][] {
  const [a, b, step] = [path[edge], path[edge + 1], steps.get(edge) ?? 0];
  const [exit, entry] = step > 0 ? [west + 360, west] : [west, west + 360];
  return Array.from({ length: Math.abs(step) }, (_, turn) => {
    const fraction = (exit + 360 * turn * Math.sign(step) - a[0]) / (b[0] + 360 * step - a[0]) || 0;
    const [, y, ...rest] = a.slice(0, b.length).map((ordinate, i) => ordinate + fraction * (b[i] - ordinate));
    const others = fraction === 0 ? a.slice(1) : fraction === 1 ? b.slice(1) : [grid.rounded([0, y])[1], ...rest];
    return [
      [exit, ...others],
      [entry, ...others],
    ];
  });
}

/** A step from 180 to -180 that changes only in height is a riser, and has length. */
const isSamePlace = (a: Position, b: Position): boolean =>
  a[0] === b[0] && a[1] === b[1] && !(Math.abs(a[2] - b[2]) > 0);

/** The pieces of a line. The cut leaves out a piece that would only be a point on the edge of the map. */
export function cutLine(journey: Journey, grid: Grid): Position[][] {
  const { path } = journey;
  const pieces: Position[][] = [[]];
  path.forEach((position, i) => {
    pieces.at(-1)!.push(position);
    for (const [exit, entry] of crossingsOf(journey, i, grid)) {
      const piece = pieces.at(-1)!;
      if (exit[0] !== piece.at(-1)?.[0]) piece.push(exit);
      pieces.push(isSamePlace(entry, path[i + 1]) ? [] : [entry]);
    }
  });
  return pieces.length > 1 ? pieces.filter(({ length }) => length > 1) : pieces;
}

/**
 * A closed ring that covers on the map what this one does on the globe. At each crossing it goes along the edge of the
 * map to the nearer pole and back up the other side. Two such detours cancel out, and one alone closes it over the pole.
 */
export function ringAroundEdge(journey: Journey, grid: Grid): Position[] {
  const { path, steps } = journey;
  let latitudes = 0;
  for (let i = 1; i < path.length; i++)
    latitudes += Math.abs(path[i][0] + 360 * (steps.get(i - 1) ?? 0) - path[i - 1][0]) * (path[i][1] + path[i - 1][1]);
  const pole = latitudes > 0 ? 90 : -90;
  return path.flatMap((position, i) => [
    position,
    ...crossingsOf(journey, i, grid).flatMap(([exit, entry]) => [exit, exit.with(1, pole), entry.with(1, pole), entry]),
  ]);
}
