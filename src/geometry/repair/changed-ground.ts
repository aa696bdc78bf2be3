// The ground that a repair takes and gives. An invalid polygon covers what a GIS fills when it draws it: each of its
// parts wherever an odd number of that part's rings go round. So a bowtie covers both its halves.
import { ensure } from '../../util/collections.js';
import { traceRegions } from '../areas/overlay.js';
import { boxOf } from '../box.js';
import type { Box } from '../box.js';
import { pointAt } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { BoxIndex } from '../index/box-index.js';
import type { Workspace } from '../workspace.js';
import type { Revision, Run } from './revision.js';

/** Stands for the new version, among the numbers of the old parts. */
const NEW = -1;

/** Numbers the sets of parts that cover a place. 0 is the empty set. */
class Covers {
  readonly sets: (readonly number[])[] = [[]];
  private readonly numbers = new Map([['', 0]]);
  private readonly steps: Map<number, number>[] = [];

  /** The set on the other side of an edge of a part. */
  cross(label: number, part: number): number {
    return ensure((this.steps[label] ??= new Map<number, number>()), part, () => {
      const parts = this.sets[label];
      const next = parts.includes(part)
        ? parts.filter((other) => other !== part)
        : [...parts, part].sort((a, b) => a - b);
      return ensure(this.numbers, next.join(), () => this.sets.push(next) - 1);
    });
  }
}

export function changedGround(revision: Revision, workspace: Workspace): Record<'lost' | 'gained', XY[][][]> {
  const parts = concernedParts(revision);
  // An edge that both versions have is swept once, and counts for both.
  const fresh = revision.newRuns().map((run) => ({ ...run, part: NEW }));
  const runs = [...revision.oldRuns(parts), ...closingRuns(revision.before, parts), ...fresh];
  const covers = new Covers();
  const cross = (label: number, path: number): number => {
    const { part, isKept } = runs[path];
    return covers.cross(isKept ? covers.cross(label, NEW) : label, part);
  };
  const isLost = (label: number): boolean => label !== 0 && covers.sets[label][0] !== NEW;
  const isGained = (label: number): boolean => covers.sets[label].length === 1 && covers.sets[label][0] === NEW;
  const trace = (isInside: (label: number) => boolean): XY[][][] =>
    workspace.withSweep((sweep) => {
      for (const { xy } of runs) sweep.chains.addPath(xy, 0, xy.length / 2, false);
      return traceRegions(sweep, cross, isInside, Infinity)!.map(({ rings }) => rings);
    });
  let hasGained = false;
  const lost = trace((label) => {
    hasGained ||= isGained(label);
    return isLost(label);
  });
  return { lost, gained: hasGained ? trace(isGained) : [] };
}

/** The old parts that have changed, and those that may lie over the same ground. A coast has thousands of others. */
function concernedParts(revision: Revision): number[] {
  const { before, after } = revision;
  const changed = revision.changedParts();
  const boxOfPart = ({ xy, pathStarts, partStarts }: FlatGeometry, part: number): Box =>
    boxOf(xy, pathStarts[partStarts[part]], pathStarts[partStarts[part + 1]]);
  const boxes = [
    ...changed.before.map((part) => boxOfPart(before, part)),
    ...changed.after.map((part) => boxOfPart(after, part)),
  ];
  const index = new BoxIndex(boxes.length, (i) => boxes[i]);
  return [...before.partStarts.keys()].slice(0, -1).filter((part) => index.search(boxOfPart(before, part)).length > 0);
}

/** An open ring is filled as if it were closed. */
function closingRuns({ xy, pathStarts, partStarts }: FlatGeometry, parts: readonly number[]): Run[] {
  return parts.flatMap((part) =>
    pathStarts.slice(partStarts[part], partStarts[part + 1]).flatMap((start, i) => {
      const last = pathStarts[partStarts[part] + i + 1] - 1;
      return last > start
        ? { xy: Float64Array.of(...pointAt(xy, last), ...pointAt(xy, start)), part, isKept: false }
        : [];
    }),
  );
}
