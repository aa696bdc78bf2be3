import { quote } from '../../util/wording.js';
import { decodeText, utf8Length } from '../text.js';
import { BACKSLASH, COMMA, MINUS, SPACE } from './syntax.js';
import type { JsonError } from './syntax.js';
import type { Window } from './window.js';

/** Says why the bytes are not JSON, by what is at the place of the error. */
export function explainJsonError({ bytes, end }: Window, { at, expected }: JsonError): string {
  if (at >= end) return `The file is cut short: it ends where JSON needs ${expected}`;
  const ahead = decodeText(bytes, at, Math.min(end, at + 16));
  let before = at - 1;
  while (before > 0 && bytes[before] <= SPACE) before--;

  if (/^(<{7}|={7}|>{7}|\|{7})/.test(ahead)) return 'The file holds merge-conflict markers: resolve the conflict';
  const [word] =
    /^(NaN|Infinity|inf\b)/i.exec(ahead) ??
    (/^nan/.test(decodeText(bytes, Math.max(0, at - 1), at + 2)) ? ['nan'] : []);
  if (word) return `${bytes[at - 1] === MINUS ? '-' : ''}${word} is not a JSON number: write null, or mend the value`;
  if (/^\/[/*]/.test(ahead)) return 'Invalid JSON: comments are not allowed';
  if (/^[\]}]/.test(ahead) && bytes[before] === COMMA) return `Invalid JSON: a trailing comma before "${ahead[0]}"`;
  const endsUtf8 = (length: number): boolean => utf8Length(bytes, at - 1 - length) === length;
  if (bytes[at - 1] === BACKSLASH && bytes[at - 2] >= 0x80 && ![2, 3, 4].some(endsUtf8))
    return 'The text is not UTF-8, and half of a character reads as a backslash, as in Shift JIS: save the file as UTF-8';
  return `Invalid JSON: expected ${expected}, but found ${describeCharacter(ahead)}`;
}

function describeCharacter(text: string): string {
  const [character] = text;
  if (character === '\n' || character === '\r') return 'a line break';
  if (character === '\0') return 'a zero byte';
  if (character === '"') return 'a double quote';
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  return /[\p{C}\p{Z}]/u.test(character) ? `the character U+${code}` : quote(character);
}
