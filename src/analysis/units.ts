import type { FeatureNode } from '../engine/rule.js';
import type { Units } from '../formats/source.js';
import { Ruler } from '../geometry/ruler.js';
import { describeValue } from '../util/wording.js';

const METRES = Ruler.for('degrees', [0, 0, 0, 0]);
const PLANAR = Ruler.for('planar', [0, 0, 0, 0]);

export function rulerFor(units: Units): Ruler {
  if (units === 'degrees') return METRES;
  if (units === 'planar') return PLANAR;
  throw new TypeError(`Units must be "degrees" or "planar", as in feature.units, not ${describeValue(units)}`);
}

/** How to measure what lies between features, whichever of them is blamed for it. */
export const commonUnits = (features: readonly FeatureNode[]): Units =>
  features.every(({ units }) => units === 'degrees') ? 'degrees' : 'planar';
