// Cuts paths where they cross the antimeridian, as RFC 7946 asks. An edge that jumps is taken to go the short way.
import type { Position } from 'geojson';
import { isJump } from '../degrees.js';
import type { Grid } from './grid.js';

/** The first vertices of the edges on which a path in degrees crosses. A ring counts as closed. */
export function crossingEdges(path: readonly Position[]): number[] {
  const edges = [...path.keys()].slice(0, -1);
  const jumps = (i: number): boolean => isJump(path[i][0], path[i][1], path[i + 1][0], path[i + 1][1]);
  const spansMap = (i: number): boolean => Math.abs(path[i + 1][0] - path[i][0]) === 360 && Math.abs(path[i][1]) < 90;
  const leavesMeridian = (from: number, step: number): boolean => {
    const at = (count: number): Position => path[(from + count * step + path.length) % path.length];
    let count = 1;
    while (at(count)[0] === path[from][0] && at(count)[1] === path[from][1]) count++;
    return Math.abs(at(count)[0]) !== 180;
  };
  // An edge from 180 to -180 may be the side of a band around the world, but not if the path runs on across. Then all
  // such edges go the short way: with one left out, an island would seem to circle a pole.
  const crosses = edges.some((i) => jumps(i) || (spansMap(i) && (leavesMeridian(i, -1) || leavesMeridian(i + 1, 1))));
  return crosses ? edges.filter((i) => jumps(i) || spansMap(i)) : [];
}

/** Where an edge leaves the map, and where it comes back. Z and M are in proportion. */
function crossingOf(a: Position, b: Position, grid: Grid): [Position, Position] {
  const side = Math.sign(a[0] - b[0]) * 180;
  const fraction = (side - a[0]) / (b[0] + 2 * side - a[0]) || 0;
  const [, y, ...rest] = a.slice(0, b.length).map((ordinate, i) => ordinate + fraction * (b[i] - ordinate));
  const others = fraction === 0 ? a.slice(1) : fraction === 1 ? b.slice(1) : [grid.rounded([0, y])[1], ...rest];
  return [
    [side, ...others],
    [-side, ...others],
  ];
}

export function cutLine(line: readonly Position[], grid: Grid): Position[][] {
  const edges = new Set(crossingEdges(line));
  const pieces: Position[][] = [[]];
  line.forEach((position, i) => {
    const piece = pieces.at(-1)!;
    piece.push(position);
    if (!edges.has(i)) return;
    const [exit, entry] = crossingOf(position, line[i + 1], grid);
    if (exit[0] !== position[0]) piece.push(exit);
    pieces.push(entry[0] === line[i + 1][0] && entry[1] === line[i + 1][1] ? [] : [entry]);
  });
  return pieces;
}

/**
 * A closed ring that covers on the map what this one does on the globe. At each crossing it goes along the edge of the
 * map to the nearer pole and back up the other side. Two such detours cancel out, and one alone closes it over the pole.
 */
export function ringAroundEdge(ring: readonly Position[], grid: Grid): Position[] {
  const edges = new Set(crossingEdges(ring));
  let latitudes = 0;
  for (let i = 1; i < ring.length; i++)
    if (!edges.has(i - 1)) latitudes += Math.abs(ring[i][0] - ring[i - 1][0]) * (ring[i][1] + ring[i - 1][1]);
  const pole = latitudes > 0 ? 90 : -90;
  return ring.flatMap((position, i) => {
    if (!edges.has(i)) return [position];
    const [exit, entry] = crossingOf(position, ring[i + 1], grid);
    return [position, exit, exit.with(1, pole), entry.with(1, pole), entry];
  });
}
