import type { FeatureNode } from '../engine/rule.js';
import { locateInArea } from '../geometry/areas/locate.js';
import { indexedArea } from './judged-area.js';

/** Where a position is, exactly, with respect to a feature's polygons. They are indexed once for all calls. */
export function locatePoint([x, y]: readonly number[], feature: FeatureNode): 'inside' | 'boundary' | 'outside' {
  if (!Number.isFinite(x) || !Number.isFinite(y)) throw new TypeError('A position must be [x, y], with finite numbers');
  return locateInArea(indexedArea(feature), [x, y]);
}
