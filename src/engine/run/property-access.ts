import type { Properties } from '../../formats/source.js';

/** The names of the properties that a rule may see. */
export type PropertyNames = readonly string[] | 'all';

/**
 * What the rule at work may see of features' properties. A rule sees only those that it declared, even where more are
 * kept for another rule, so that its results never depend on what else is on.
 */
export class PropertyAccess {
  visible: PropertyNames = 'all';
  /** Goes up with each look at properties, which shows whether an analysis rests on them. */
  reads = 0;
}

export function joinNames(lists: readonly PropertyNames[]): PropertyNames {
  return lists.includes('all') ? 'all' : [...new Set(lists.flat())];
}

export function pick(properties: Properties | null, names: PropertyNames): Properties | null {
  return names === 'all' ? properties : properties && Object.fromEntries(names.map((name) => [name, properties[name]]));
}
