import { MAX_VALUE_BYTES } from '../limits.js';
import { decodeText } from '../text.js';
import { TOO_LARGE } from './excess.js';
import { DOT, isDigit, JsonError, LETTER_E, LimitError, LOWER_CASE, MINUS, PLUS, ZERO } from './syntax.js';

/** The powers of ten that are doubles exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** With one more digit, a whole number under this is still a double exactly. */
const ROOM = 9e14;

/**
 * Parses the number at `start` into `target[index]`, to the same bits as `JSON.parse`, and returns where it ends.
 * Up to 15 digits, digits and divisor are both exact, so one division rounds correctly (Clinger's fast path).
 */
export function parseNumber(bytes: Uint8Array, start: number, target: Float64Array, index: number): number {
  const isNegative = bytes[start] === MINUS;
  const first = isNegative ? start + 1 : start;
  let at = first;
  let digit = bytes[at] - ZERO;
  // The first nine digits fit in a small integer, whose arithmetic is quicker.
  let small = 0;
  for (; digit >>> 0 < 10; digit = bytes[++at] - ZERO) small = (Math.imul(small, 10) + digit) | 0;
  const point = at;
  if (digit !== DOT - ZERO || at - first > 9) return parseRest(bytes, start, target, index);

  digit = bytes[++at] - ZERO;
  for (; digit >>> 0 < 10 && small < 2e8; digit = bytes[++at] - ZERO) small = (Math.imul(small, 10) + digit) | 0;
  let whole = small;
  for (; digit >>> 0 < 10 && whole < ROOM; digit = bytes[++at] - ZERO) whole = whole * 10 + digit;
  const headEnd = at;
  let tail = 0;
  for (; digit >>> 0 < 10; digit = bytes[++at] - ZERO) tail = tail * 10 + digit;

  const places = at - point - 1;
  const isOrdinary =
    point > first && (point === first + 1 || bytes[first] !== ZERO) && places > 0 && places < POWERS.length;
  if (!isOrdinary || at - headEnd > 15 || (bytes[at] | LOWER_CASE) === LETTER_E)
    return parseRest(bytes, start, target, index);
  const value = at === headEnd ? whole / POWERS[places] : divideLong(whole, POWERS[at - headEnd], tail, POWERS[places]);
  if (value < 0) return parseRest(bytes, start, target, index);
  target[index] = isNegative ? -value : value;
  return at;
}

/** Whole numbers, exponents, very long numbers and errors. */
function parseRest(bytes: Uint8Array, start: number, target: Float64Array, index: number): number {
  const end = skipNumber(bytes, start);
  if (end - start > MAX_VALUE_BYTES) throw new LimitError(start, `One value ${TOO_LARGE}`);
  const isNegative = bytes[start] === MINUS;
  let whole = 0;
  let at = isNegative ? start + 1 : start;
  for (; at < end && whole < ROOM && isDigit(bytes[at]); at++) whole = whole * 10 + (bytes[at] - ZERO);
  target[index] = at < end ? Number(decodeText(bytes, start, end)) : isNegative ? -whole : whole;
  return end;
}

/**
 * `(head * shift + tail) / divisor`, correctly rounded, for the 16 and 17 digits that most programs write. Works in
 * pairs of doubles, and returns -1 in the rare case that the quotient is too near a tie for that to tell.
 */
function divideLong(head: number, shift: number, tail: number, divisor: number): number {
  const product = head * shift;
  const high = product + tail;
  const low = productError(head, shift, product) + (tail - (high - product));
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  const result = quotient + correction * (1 + 2 ** -30);
  return result === quotient + correction * (1 - 2 ** -30) ? result : -1;
}

/** Exactly what rounding took from `a * b` (Dekker's product). */
function productError(a: number, b: number, product: number): number {
  const SPLITTER = 2 ** 27 + 1;
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}

export function skipNumber(bytes: Uint8Array, at: number): number {
  if (bytes[at] === MINUS) at++;
  at = bytes[at] === ZERO ? at + 1 : skipDigits(bytes, at);
  if (bytes[at] === DOT) at = skipDigits(bytes, at + 1);
  if ((bytes[at] | LOWER_CASE) !== LETTER_E) return at;
  return skipDigits(bytes, bytes[at + 1] === PLUS || bytes[at + 1] === MINUS ? at + 2 : at + 1);
}

function skipDigits(bytes: Uint8Array, at: number): number {
  if (!isDigit(bytes[at])) throw new JsonError(at, 'a digit');
  while (isDigit(bytes[at])) at++;
  return at;
}
