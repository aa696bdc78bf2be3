import type { Winding } from '../../formats/source.js';
import type { ActiveRule } from '../config/config.js';
import type { Finding } from '../findings/finding.js';
import type { FixName, Node, Repair, Report } from '../rule.js';
import { Feature, Line, Point, Polygon, Ring, Shape } from './nodes.js';

/** What a rule gave with a finding to mend it: a fix, a repair or both. */
export interface Offer {
  readonly rule: ActiveRule;
  readonly finding: Finding;
  /** The feature under which it is listed. */
  readonly feature: Feature;
  readonly fix: { readonly name: FixName; readonly path: Line | Ring; readonly ifLayerRuns?: Winding } | undefined;
  readonly repair: Repair | undefined;
  /** The geometry that a repair replaces, unless it names the features itself. */
  readonly shape: Shape | undefined;
}

export const NO_SHAPE = 'A repair must be reported on a geometry, or on a node within one';

/** The geometry that a report's repair is for, if its node has just one. Throws on a rule's mistakes. */
export function repairTarget({ rule }: ActiveRule, repair: Repair, node: Node): Shape | undefined {
  if (!rule.meta.repairable) throw new TypeError('A rule that gives a repair must set meta.repairable');
  if (node instanceof Shape) return node;
  if (node instanceof Polygon || node instanceof Ring || node instanceof Line || node instanceof Point)
    return node.geometry;
  if (node instanceof Feature && node.geometries.length === 1) return node.geometries[0];
  if (typeof repair === 'object' && !Array.isArray(repair)) throw new TypeError(NO_SHAPE);
  return undefined;
}

/** For a report on a whole layer: the first feature that it names. */
export function firstFeatureIn({ related, repair }: Report, node: Node): Feature | undefined {
  const changed: unknown = Array.isArray(repair) && (repair[0] as { feature?: unknown } | undefined)?.feature;
  const candidates = [changed, ...(related ?? []), node.kind === 'Layer' && node.features[0]];
  return candidates.find((other): other is Feature => other instanceof Feature && other.ref.layer.alias === undefined);
}
