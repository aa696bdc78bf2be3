import type { Properties } from '../../formats/source.js';
import { isRecord } from '../../util/collections.js';
import { ConfigError } from '../../util/errors.js';
import { quote } from '../../util/wording.js';
import { wrongValue } from './errors.js';

type Value = string | number | boolean | null;

/** The features whose properties have all these values. A list means any of, and `$id` is the feature's id. */
export type Where = Readonly<Record<string, Value | readonly Value[]>>;

const ID = '$id';

export function checkWhere(where: unknown): void {
  if (!isRecord(where)) throw wrongValue('"where"', 'an object of properties and their values', where);
  if (Object.keys(where).length === 0) throw new ConfigError('"where" must name at least one property.');
  for (const [name, wanted] of Object.entries(where)) {
    for (const value of [wanted].flat()) {
      if (value !== null && !['string', 'number', 'boolean'].includes(typeof value))
        throw wrongValue(
          `${quote(name)} in "where"`,
          'a string, a number, true, false, null or a list of those',
          value,
        );
    }
  }
}

export const propertiesIn = (where: Where): string[] => Object.keys(where).filter((name) => name !== ID);

/** A number too long for a double is read as text, while the config has it rounded. */
function isSpelled(wanted: Value, text: string, isText: boolean): boolean {
  if (typeof wanted === 'boolean') return isText && text.toLowerCase() === String(wanted);
  return (
    typeof wanted === 'number' && (isText || Math.abs(wanted) > Number.MAX_SAFE_INTEGER) && Number(text) === wanted
  );
}

/** A missing property counts as null. In a table of text, `12` also stands for `"12"`. */
export function matchesWhere(where: Where, id: unknown, properties: () => Properties | null, isText = false): boolean {
  return Object.entries(where).every(([name, wanted]) => {
    const value = (name === ID ? id : properties()?.[name]) ?? null;
    const matches = (choice: Value): boolean =>
      choice === value || (typeof value === 'string' && isSpelled(choice, value, isText));
    return Array.isArray(wanted) ? wanted.some(matches) : matches(wanted as Value);
  });
}
