import { forEachRun } from '../../util/collections.js';
import { equalAt } from '../predicates.js';
import type { Ruler } from '../ruler.js';
import { PointSorter } from '../sort-points.js';
import { approaches } from './approaches.js';
import type { LineSet } from './line-set.js';
import { runTogether } from './prefilter.js';

/** The pairs of ends, the earlier first, at which one line goes on as another and no third is there. */
export function pseudoNodePairs(lines: LineSet, rulerOf: (owner: number) => Ruler): [number, number][] {
  const { xy, owners, ends } = lines;
  const rays = new Uint8Array(owners.length);
  for (const segment of lines.segments) {
    rays[segment]++;
    rays[segment + 1]++;
  }
  const farOf = (end: number): number => 2 * ends.get(end)! + 1 - end;
  const pairs = new Map<number, number>();
  const order = new PointSorter().sort(xy, owners.length);
  forEachRun(
    owners.length,
    (i) => !equalAt(xy, order[i - 1], order[i]),
    (from, to) => {
      if (to - from < 2) return;
      const [a, b, third] = order.subarray(from, to).filter((vertex) => rays[vertex] > 0);
      if (third === undefined && ends.has(a) && ends.has(b) && !runTogether(xy, a, farOf(a), farOf(b)))
        pairs.set(Math.max(a, b), Math.min(a, b));
    },
  );
  // A third line may pass through without a vertex.
  for (const { vertices } of approaches(lines, { vertices: [...pairs].flat(), reach: 0, rulerOf }))
    for (const vertex of vertices) pairs.delete(vertex);
  return Array.from(pairs, ([later, earlier]) => [earlier, later]);
}
