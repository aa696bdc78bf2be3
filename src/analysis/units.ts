import type { FeatureNode } from '../engine/rule.js';
import type { Units } from '../formats/source.js';
import { Ruler } from '../geometry/ruler.js';
import { describeValue } from '../util/wording.js';

export function rulerFor(units: Units): Ruler {
  if (units === 'degrees') return Ruler.metres;
  if (units === 'planar') return Ruler.planar;
  throw new TypeError(`Units must be "degrees" or "planar", as in feature.units, not ${describeValue(units)}`);
}

/** How to measure what lies between features, whichever of them is blamed for it. */
export const commonUnits = (features: readonly FeatureNode[]): Units =>
  features.every(({ units }) => units === 'degrees') ? 'degrees' : 'planar';
