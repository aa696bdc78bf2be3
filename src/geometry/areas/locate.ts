import type { Box } from '../box.js';
import { comparePoints, orient } from '../predicates.js';
import { ringWithin } from './area.js';
import type { Area } from './area.js';

/** Where a point is, exactly. */
export function locateInArea(area: Area, [x, y]: readonly number[]): 'inside' | 'boundary' | 'outside' {
  const window: Box = [x, y, x, y];
  let winding = 0;
  for (const ring of area.ringsMeeting(window)) {
    const xy = ringWithin(ring, window);
    for (let from = xy.length - 2, to = 0; to < xy.length; from = to, to += 2) {
      const ay = xy[from + 1];
      const by = xy[to + 1];
      if ((ay < y && by < y) || (ay > y && by > y)) continue;
      const ax = xy[from];
      const bx = xy[to];
      const side = orient(ax, ay, bx, by, x, y);
      if (side === 0 && comparePoints(ax, ay, x, y) * comparePoints(bx, by, x, y) <= 0) return 'boundary';
      if (ay <= y && by > y && side > 0) winding += ring.weight;
      else if (ay > y && by <= y && side < 0) winding -= ring.weight;
    }
  }
  return winding > 0 ? 'inside' : 'outside';
}
