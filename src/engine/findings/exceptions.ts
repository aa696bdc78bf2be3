import type { ActiveRule } from '../config/config.js';
import type { Feature } from '../run/nodes.js';

/**
 * The severity of a finding, which is the lowest that any of the features in it has. The first is the one that it is on.
 * One from another file of a merged layer goes by that file's config.
 */
export function severityFor(rule: ActiveRule, features: readonly Feature[]): 0 | 1 | 2 {
  let lowest = features.length === 0 ? rule.severity : 2;
  for (const feature of features) {
    const { config } = feature.layer;
    const hasOtherConfig = config !== features[0].layer.config && feature.ref.layer.alias === undefined;
    const entry = hasOtherConfig ? config.rules.find(({ id }) => id === rule.id) : rule;
    const severity =
      entry?.exceptions.findLast(({ where }) => feature.matches(where))?.severity ?? entry?.severity ?? 0;
    if (severity < lowest) lowest = severity;
  }
  return lowest;
}
