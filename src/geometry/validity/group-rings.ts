import { groupBy } from '../../util/collections.js';
import { boxOf } from '../box.js';
import type { FlatGeometry } from '../flat-geometry.js';
import { areaSign } from '../winding.js';
import type { Workspace } from '../workspace.js';
import { ringTopologyOf } from './validity.js';

/** Past this many rings that are no shell, a hole stays with the last. It is at fault wherever it goes. */
const MAX_STEPS = 64;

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

  const survey = ringTopologyOf({ ...loose, partStarts: [...pathStarts.keys()] }, 100, workspace);
  const sizes = rings.map((ring) => {
    const [minX, minY, maxX, maxY] = boxOf(xy, pathStarts[ring], pathStarts[ring + 1]);
    return maxX - minX + (maxY - minY);
  });
  const pairs = [...survey.clashes].map((key) => survey.pairOf(key));
  const clashes = groupBy([...pairs, ...pairs.map(([a, b]) => [b, a])], ([ring]) => ring);

  const shellOf = (ring: number): number => {
    if (isShell[ring]) return ring;
    let around = ring;
    for (
      let cover = survey.around[ring], steps = 0;
      cover && !isShell[around] && steps < MAX_STEPS;
      cover = cover.rest, steps++
    ) {
      if (!survey.clashes.has(survey.pairKey(ring, cover.item))) around = cover.item;
    }
    const crossed = (clashes.get(ring) ?? []).map(([, other]) => other).filter((other) => isShell[other]);
    // A smaller shell that it runs into is an island in it, if it has a shell of its own.
    const candidates = around === ring ? crossed : [around, ...crossed.filter((other) => sizes[other] > sizes[ring])];
    return candidates.sort((a, b) => sizes[a] - sizes[b])[0] ?? ring;
  };
  const shells = rings.map(shellOf);
  const polygons = groupBy(rings, (ring) => (shells[shells[ring]] === shells[ring] ? shells[ring] : ring));
  return [...polygons]
    .sort(([a], [b]) => a - b)
    .map(([shell, own]) => [shell, ...own.filter((ring) => ring !== shell)]);
}
