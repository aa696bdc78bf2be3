// What an invalid polygon is taken to mean. docs/repair.md has the same list.
//
// 1. A ring covers every point that it winds around, either way and however often.
// 2. A hole is cut out of its shell, as far as the two overlap.
// 3. A hole that shares no area with its shell is a polygon of its own.
// 4. A ring inside a hole is an island, and a shell inside its own hole has swapped places with it.
// 5. Of a polygon's rings that cover the same, only the first counts.
// 6. The parts are united, but a part that lies inside another and is wound against it is a hole in that.
import { ensure, groupBy, rangeHolding } from '../../util/collections.js';
import type { FlatGeometry } from '../flat-geometry.js';
import { areaSign } from '../winding.js';

/** The most rings that may lie over one place. */
export const MAX_DEPTH = 256;

/** Some rings or parts that lie over one face of the arrangement. */
type Cover = readonly number[];

/** For each of some faces, given by the rings over it, whether it belongs to the polygon. */
export function facesInside({ xy, pathStarts, partStarts }: FlatGeometry, faces: readonly Cover[]): boolean[] {
  const partOf = (ring: number): number => rangeHolding(partStarts, ring);
  const byPart = faces.map((rings) => [...groupBy(rings, partOf)]);
  const levels = ringLevels(
    byPart.flat().map(([, rings]) => rings),
    (ring) => partStarts[partOf(ring)],
  );
  const isFilled = (rings: Cover): boolean => Math.max(-1, ...rings.map((ring) => levels.get(ring) ?? -1)) % 2 === 0;
  const partFaces = byPart.map((parts) => parts.filter(([, rings]) => isFilled(rings)).map(([part]) => part));

  const around = strictContainers(containersOf(partFaces));
  const windings = new Map<number, number>();
  const windingOf = (part: number): number =>
    ensure(windings, part, () => areaSign(xy, pathStarts[partStarts[part]], pathStarts[partStarts[part] + 1]));
  const holes = new Set<number>();
  for (const [part, outers] of around) {
    const nearest = outers.at(-1);
    if (nearest === undefined) continue;
    const isWoundAgainst = windingOf(part) * windingOf(nearest) < 0;
    const isHole = holes.has(nearest) ? !isWoundAgainst : isWoundAgainst;
    if (isHole) holes.add(part);
  }
  return partFaces.map((parts) => {
    const cutOut = new Set(parts.flatMap((part) => (holes.has(part) ? around.get(part)! : [])));
    return parts.some((part) => !holes.has(part) && !cutOut.has(part));
  });
}

/** How deep each ring lies in its polygon: even for one that adds area, odd for one that takes it away. */
function ringLevels(faces: readonly Cover[], shellOf: (ring: number) => number): Map<number, number> {
  const containers = containersOf(faces);
  const meetsShell = new Set(faces.filter((rings) => rings.includes(shellOf(rings[0]))).flat());
  const levels = new Map<number, number>();
  for (const [ring, outers] of strictContainers(containers)) {
    const holds = (outer: number, inner: number): boolean => containers.get(inner)?.includes(outer) ?? false;
    if (containers.get(ring)!.some((other) => other < ring && holds(ring, other))) continue;
    const isCutFromShell = meetsShell.has(ring) && !holds(ring, shellOf(ring));
    levels.set(ring, Math.max(isCutFromShell ? 1 : 0, ...outers.map((outer) => (levels.get(outer) ?? -1) + 1)));
  }
  return levels;
}

/** For each item, those that lie over every face that it does, itself among them. */
function containersOf(faces: readonly Cover[]): Map<number, Cover> {
  const containers = new Map<number, Cover>();
  for (const items of faces) {
    const here = new Set(items);
    for (const item of items) containers.set(item, containers.get(item)?.filter((other) => here.has(other)) ?? items);
  }
  return containers;
}

/** The same without those that cover just as much, with the outermost first among the keys and in each list. */
function strictContainers(containers: ReadonlyMap<number, Cover>): Map<number, Cover> {
  const byDepth = (a: number, b: number): number => containers.get(a)!.length - containers.get(b)!.length || a - b;
  const outersOf = (item: number): number[] =>
    containers.get(item)!.filter((other) => containers.get(other)!.length < containers.get(item)!.length);
  return new Map([...containers.keys()].sort(byDepth).map((item) => [item, outersOf(item).sort(byDepth)]));
}
