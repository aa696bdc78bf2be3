export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Users' text, quoted and cut to a length that suits a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A misplaced value, as a message names it. */
export function describeValue(value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  switch (typeof value) {
    case 'string':
      return `the string ${quote(value)}`;
    case 'number':
      return Number.isFinite(value) ? `the number ${value}` : String(value);
    case 'boolean':
    case 'undefined':
      return String(value);
    case 'object':
      return value === null ? 'null' : 'an object';
    default:
      return `a ${typeof value}`;
  }
}

/** With thousands set apart. `toLocaleString` takes longer to load than a small file takes to lint. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** The first few of some names, and how many more there are. */
export const fewOf = (names: readonly string[], most = 3): string =>
  names.slice(0, most).join(', ') + (names.length > most ? ` and ${grouped(names.length - most)} more` : '');

/** As `plural`, with thousands set apart. */
export const counted = (count: number, noun: string): string => plural(count, noun).replace(/^\d+/, grouped(count));
