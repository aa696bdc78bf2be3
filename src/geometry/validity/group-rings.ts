import { groupBy } from '../../util/collections.js';
import { boxOf } from '../box.js';
import type { FlatGeometry } from '../flat-geometry.js';
import { areaSign } from '../winding.js';
import type { Workspace } from '../workspace.js';
import type { Cover } from './cover.js';
import { ringTopologyOf } from './validity.js';

/**
 * Sorts loose rings into polygons as a shapefile means them: clockwise rings are shells, and any other is a hole in
 * the smallest shell around it. A hole that sticks out of its shell stays with it, to be reported; one that is in no
 * shell becomes one. Returns each polygon's rings, the shell first.
 */
export function groupRings(loose: FlatGeometry, workspace: Workspace): number[][] {
  const { xy, pathStarts } = loose;
  const rings = [...pathStarts.keys()].slice(0, -1);
  const isShell = rings.map((ring) => areaSign(xy, pathStarts[ring], pathStarts[ring + 1]) < 0);
  if (!isShell.includes(false)) return rings.map((ring) => [ring]);

  const topology = ringTopologyOf({ ...loose, partStarts: [...pathStarts.keys()] }, 100, workspace);
  const sizes = rings.map((ring) => {
    const [minX, minY, maxX, maxY] = boxOf(xy, pathStarts[ring], pathStarts[ring + 1]);
    return maxX - minX + (maxY - minY);
  });
  const pairs = [...topology.intersections].map((key) => topology.pairOf(key));
  const intersections = groupBy([...pairs, ...pairs.map(([a, b]) => [b, a])], ([ring]) => ring);

  // Remembered, so that deeply nested holes do not each walk out to the shell.
  const shortcuts = new Map<Cover, Cover>();
  const nextShellOrLast = (cover: Cover): Cover => {
    const walked: Cover[] = [];
    for (; cover.rest && !isShell[cover.item] && !shortcuts.has(cover); cover = cover.rest) walked.push(cover);
    const end = shortcuts.get(cover) ?? cover;
    for (const hole of walked) shortcuts.set(hole, end);
    return end;
  };

  const shellOf = (ring: number): number => {
    if (isShell[ring]) return ring;
    let around = ring;
    for (let cover = topology.around[ring]; cover && !isShell[around]; cover = cover.rest) {
      const ahead = nextShellOrLast(cover);
      if (!topology.intersect(ring, ahead.item)) cover = ahead;
      if (!topology.intersect(ring, cover.item)) around = cover.item;
    }
    const crossed = (intersections.get(ring) ?? []).map(([, other]) => other).filter((other) => isShell[other]);
    // If the hole has a shell around it, a smaller shell that it crosses is an island in the hole.
    const candidates = around === ring ? crossed : [around, ...crossed.filter((other) => sizes[other] > sizes[ring])];
    return candidates.sort((a, b) => sizes[a] - sizes[b])[0] ?? ring;
  };
  const shells = rings.map(shellOf);
  const polygons = groupBy(rings, (ring) => (shells[shells[ring]] === shells[ring] ? shells[ring] : ring));
  return [...polygons]
    .sort(([a], [b]) => a - b)
    .map(([shell, members]) => [shell, ...members.filter((ring) => ring !== shell)]);
}
