import { ConfigError } from '../../util/errors.js';
import { describeValue } from '../../util/wording.js';

export function unknownName(what: string, name: string, known: readonly string[], where = ''): ConfigError {
  const nearest = nearestName(name, known);
  const hint = nearest === undefined ? 'There are none.' : `Did you mean "${nearest}"?`;
  return new ConfigError(`Unknown ${what} ${JSON.stringify(name)}${where && ` ${where}`}. ${hint}`);
}

export function wrongValue(what: string, wanted: string, value: unknown): ConfigError {
  return new ConfigError(`${what} must be ${wanted}, not ${describeValue(value)}.`);
}

export function checkKeys(object: object, what: string, known: readonly string[], where = ''): void {
  for (const key of Object.keys(object)) if (!known.includes(key)) throw unknownName(what, key, known, where);
}

function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = name.toLowerCase();
  // A name that was only cut short or run on, such as "gaps", is nearer than its count of edits says.
  const score = (other: string): number =>
    editDistance(typed, other) / (other.includes(typed) || typed.startsWith(other) ? 4 : 1);
  return known.toSorted((a, b) => score(a.toLowerCase()) - score(b.toLowerCase()))[0];
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    row = next;
  }
  return row[b.length];
}

export function checkStrings(value: unknown, key: string): void {
  if (value === undefined || (Array.isArray(value) && value.every((item) => typeof item === 'string' && item !== '')))
    return;
  throw Array.isArray(value)
    ? new ConfigError(`"${key}" must hold only strings, none empty.`)
    : wrongValue(`"${key}"`, 'an array of strings', value);
}
