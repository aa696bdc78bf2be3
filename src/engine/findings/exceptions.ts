import type { ActiveRule } from '../config/config.js';
import type { Feature } from '../run/nodes.js';

/** The severity of a finding, which is the lowest that the config gives any of the features in it. */
export function severityFor({ severity, exceptions }: ActiveRule, features: readonly Feature[]): 0 | 1 | 2 {
  if (exceptions.length === 0 || features.length === 0) return severity;
  return features
    .map((feature) => exceptions.findLast(({ where }) => feature.matches(where))?.severity ?? severity)
    .reduce((lowest, own) => (own < lowest ? own : lowest));
}
