// `groupBy` is the engine's own option: a rule between features is shown one group at a time, and need not know of it.
import type { AnyRule } from '../rule.js';
import type { OptionSchema, OptionsSchema } from './options.js';

const GROUP_BY: OptionSchema = {
  type: 'array',
  items: { type: 'string' },
  allowSingle: true,
  description: 'Compare only features that are [equal in these properties](../config.md#groups)',
};

/** A rule that declares an option of that name keeps it for itself. */
const isGroupable = ({ meta: { scope = 'feature', schema } }: AnyRule): boolean =>
  scope !== 'feature' && !schema?.groupBy;

/** All the options that a config can give a rule. */
export const schemaOf = (rule: AnyRule): OptionsSchema =>
  isGroupable(rule) ? { ...rule.meta.schema, groupBy: GROUP_BY } : (rule.meta.schema ?? {});

/** The properties that set a rule's groups apart; none if it sees the whole layer at once. */
export const groupingOf = (rule: AnyRule, options: Readonly<Record<string, unknown>>): readonly string[] =>
  (isGroupable(rule) && (options.groupBy as readonly string[] | undefined)) || [];
