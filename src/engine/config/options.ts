import { isRecord } from '../../util/collections.js';
import { ConfigError } from '../../util/errors.js';
import { checkKeys, unknownName, wrongValue } from './errors.js';

/** One option, in a subset of JSON Schema. */
export type OptionSchema = { readonly description?: string; readonly required?: boolean } & (
  | { readonly type: 'boolean'; readonly default?: boolean }
  | {
      readonly type: 'number' | 'integer';
      readonly minimum?: number;
      readonly maximum?: number;
      readonly default?: number;
    }
  | {
      readonly type: 'string';
      readonly enum?: readonly string[];
      readonly default?: string;
      /** `{ property: NAME }` may be given instead. */
      readonly allowProperty?: boolean;
    }
  | {
      readonly type: 'array';
      readonly items: OptionSchema;
      /** One item may be given without a list around it. The rule gets a list all the same. */
      readonly allowSingle?: boolean;
      readonly default?: readonly unknown[];
    }
  | { readonly type: 'object'; readonly default?: Readonly<Record<string, unknown>> }
);

export type OptionsSchema = Readonly<Record<string, OptionSchema>>;

interface Values {
  boolean: boolean;
  number: number;
  integer: number;
  string: string;
  array: readonly unknown[];
  object: Readonly<Record<string, unknown>>;
}

type ValueOf<S extends OptionSchema> = S extends { enum: readonly (infer Choice)[] }
  ? Choice | (S extends { allowProperty: true } ? { readonly property: string } : never)
  : S extends { items: infer Item extends OptionSchema }
    ? OptionSchema extends Item
      ? readonly unknown[]
      : readonly ValueOf<Item>[]
    : Values[S['type']];

export type OptionsOf<Schema extends OptionsSchema> = {
  readonly [Name in keyof Schema]:
    ValueOf<Schema[Name]> | (Schema[Name] extends { default: unknown } | { required: true } ? never : undefined);
};

const TYPES = ['boolean', 'number', 'integer', 'string', 'array', 'object'];
const SCHEMA_KEYS = [
  'type',
  'description',
  'required',
  'default',
  'minimum',
  'maximum',
  'enum',
  'items',
  'allowSingle',
  'allowProperty',
];

/** Checks a rule's own declaration of its options. */
export function checkSchema(schema: unknown, ruleId: string): void {
  if (!isRecord(schema))
    throw wrongValue(`meta.schema of rule "${ruleId}"`, 'an object with a schema for each option', schema);
  for (const [name, option] of Object.entries(schema)) {
    const what = `The schema of option "${name}" of rule "${ruleId}"`;
    if (!isRecord(option) || !TYPES.includes(option.type as string)) {
      throw new ConfigError(`${what} needs a "type", one of ${TYPES.join(', ')}.`);
    }
    checkKeys(option, 'key', SCHEMA_KEYS, `in the schema of option "${name}" of rule "${ruleId}"`);
    if (option.type === 'array') checkSchema({ [name]: option.items }, ruleId);
  }
}

/** Checks the given options, and fills in the defaults. */
export function resolveOptions(
  schema: OptionsSchema,
  given: unknown,
  ruleId: string,
  defaults: Readonly<Record<string, unknown>> = {},
): Record<string, unknown> {
  if (!isRecord(given)) throw wrongValue(`The options of rule "${ruleId}"`, 'an object', given);
  checkKeys(given, 'option', Object.keys(schema), `of rule "${ruleId}"`);
  const options: Record<string, unknown> = {};
  for (const [name, option] of Object.entries(schema)) {
    const value = given[name] === undefined ? (defaults[name] ?? option.default) : given[name];
    if (value === undefined) continue;
    const isSingle = option.type === 'array' && option.allowSingle && !Array.isArray(value);
    checkValue(isSingle ? option.items : option, value, `option "${name}" of rule "${ruleId}"`);
    options[name] = isSingle ? [value] : value;
  }
  return options;
}

export function checkRequired(schema: OptionsSchema, options: Readonly<Record<string, unknown>>, ruleId: string): void {
  for (const [name, option] of Object.entries(schema)) {
    const value = options[name];
    const isMissing = value === undefined || ('allowSingle' in option && Array.isArray(value) && value.length === 0);
    if (option.required && isMissing) throw new ConfigError(`Rule "${ruleId}" needs the option "${name}".`);
  }
}

export function checkValue(schema: OptionSchema, value: unknown, what: string): void {
  const demand = (holds: boolean, wanted: string): void => {
    if (!holds) throw wrongValue(`The ${what}`, wanted, value);
  };
  switch (schema.type) {
    case 'boolean':
      return demand(typeof value === 'boolean', 'true or false');
    case 'object':
      return demand(isRecord(value), 'an object');
    case 'string':
      if (schema.allowProperty && isRecord(value)) {
        checkKeys(value, 'key', ['property'], `in the ${what}`);
        return checkValue({ type: 'string' }, value.property, `"property" in the ${what}`);
      }
      demand(typeof value === 'string', schema.allowProperty ? 'a string, or an object with "property"' : 'a string');
      if (schema.enum?.includes(value as string) === false)
        throw unknownName('value', value as string, schema.enum, `for the ${what}`);
      return;
    case 'array':
      demand(Array.isArray(value), 'an array');
      for (const item of value as unknown[]) checkValue(schema.items, item, `item in the ${what}`);
      return;
    default: {
      const { minimum = -Infinity, maximum = Infinity } = schema;
      if (schema.type === 'integer') demand(Number.isInteger(value), 'a whole number');
      else demand(Number.isFinite(value), 'a number');
      demand((value as number) >= minimum, `at least ${minimum}`);
      demand((value as number) <= maximum, `at most ${maximum}`);
    }
  }
}
