import type { Box } from '../box.js';
import { withSweep } from '../sweep/sweep.js';
import { ringWithin } from './area.js';
import type { Area } from './area.js';
import { traceRegions } from './overlay.js';
import type { Region } from './overlay.js';

/** The second area's winding number is counted in these, so that one number holds both. */
const SECOND = 2 ** 26;
const isInBoth = (winding: number): boolean => winding % SECOND !== 0 && Math.abs(winding) > SECOND / 2;

/** The box that two have in common, if it has any area. */
export function commonBox(a: Box, b: Box): Box | undefined {
  if (a[0] >= b[2] || b[0] >= a[2] || a[1] >= b[3] || b[1] >= a[3]) return undefined;
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

/** The regions that are inside both areas, given the common part of their boxes. */
export function overlapOf(a: Area, b: Area, window: Box): Region[] {
  const sides = [a.ringsMeeting(window), b.ringsMeeting(window)];
  if (sides[0].length === 0 || sides[1].length === 0) return [];
  return withSweep((sweep) => {
    const weights: number[] = [];
    sides.forEach((rings, side) => {
      for (const ring of rings) {
        const xy = ringWithin(ring, window);
        weights[sweep.chains.addPath(xy, 0, xy.length / 2, true)] = side === 0 ? ring.weight : ring.weight * SECOND;
      }
    });
    return traceRegions(sweep, weights, isInBoth, Infinity)!;
  });
}
