import type { FeatureNode } from '../engine/rule.js';
import { ringWithin } from '../geometry/areas/area.js';
import type { Box } from '../geometry/box.js';
import { comparePoints, orient } from '../geometry/predicates.js';
import { indexedArea } from './judged-area.js';

/** Where a position is, exactly, with respect to a feature's polygons. They are indexed once for all calls. */
export function locatePoint([x, y]: readonly number[], feature: FeatureNode): 'inside' | 'boundary' | 'outside' {
  if (!Number.isFinite(x) || !Number.isFinite(y)) throw new TypeError('A position must be [x, y], with finite numbers');
  const window: Box = [x, y, x, y];
  let winding = 0;
  for (const ring of indexedArea(feature).ringsMeeting(window)) {
    const xy = ringWithin(ring, window);
    for (let from = xy.length - 2, to = 0; to < xy.length; from = to, to += 2) {
      const [ax, ay, bx, by] = [xy[from], xy[from + 1], xy[to], xy[to + 1]];
      if ((ay < y && by < y) || (ay > y && by > y)) continue;
      const side = orient(ax, ay, bx, by, x, y);
      if (side === 0 && comparePoints(ax, ay, x, y) * comparePoints(bx, by, x, y) <= 0) return 'boundary';
      if (ay <= y && by > y && side > 0) winding += ring.weight;
      else if (ay > y && by <= y && side < 0) winding -= ring.weight;
    }
  }
  return winding > 0 ? 'inside' : 'outside';
}
