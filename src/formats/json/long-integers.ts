// An H3 cell or a database key may have more digits than a double holds. Those are kept as text.

/** A number as it is written, if it is a whole one whose digits a double would change. */
export function withAllDigits(text: string): string | number {
  const number = Number(text);
  return /^-?\d{16,}$/.test(text) && !Number.isSafeInteger(number) && String(number) !== text ? text : number;
}

/** What follows the name of a member that has such a number. */
const LONG_VALUE = /\s*:\s*(-?\d{16,})(?![\d.eE])/y;

/** As `JSON.parse`, but the members of objects keep all their digits. */
export function parseKeepingDigits(text: string): unknown {
  if (!/:\s*-?\d{16}/.test(text)) return JSON.parse(text);
  const pieces: string[] = [];
  let copied = 0;
  for (let quote = text.indexOf('"'); quote >= 0;) {
    const end = endOfString(text, quote);
    LONG_VALUE.lastIndex = end;
    const digits = LONG_VALUE.exec(text)?.[1];
    if (digits && withAllDigits(digits) === digits) {
      pieces.push(text.slice(copied, end), `:"${digits}"`);
      copied = LONG_VALUE.lastIndex;
    }
    quote = text.indexOf('"', end);
  }
  return JSON.parse(pieces.join('') + text.slice(copied));
}

/** A regular expression would run out of stack on millions of escapes. */
function endOfString(text: string, quote: number): number {
  let at = quote + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}
