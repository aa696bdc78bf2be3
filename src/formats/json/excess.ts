// Parsed JSON takes up to twenty times the memory of its text, and V8 aborts if it cannot have that.
import { MAX_NESTING, MAX_VALUE_BYTES, MAX_VALUE_ITEMS, MAX_VALUE_OBJECTS, megabytes, moreThan } from '../limits.js';
import { BACKSLASH, CLOSE_ARRAY, CLOSE_OBJECT, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './syntax.js';

export const TOO_LARGE = `is larger than the limit of ${megabytes(MAX_VALUE_BYTES)}`;

/** Why some JSON is too much to parse, if it is: the end of a sentence, such as `is larger than …`. */
export const excessOf = (bytes: Uint8Array): string | undefined =>
  bytes.length > MAX_NESTING ? measure(bytes, 0, bytes.length) : undefined;

/** The same for what the scanner has been through, which has seen to the nesting. */
export const excessOfScanned = (bytes: Uint8Array, start: number, end: number): string | undefined =>
  end - start > MAX_VALUE_OBJECTS ? measure(bytes, start, end) : undefined;

function measure(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start > MAX_VALUE_BYTES) return TOO_LARGE;
  let [objects, items, depth] = [0, 0, 0];
  let isInString = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (isInString) {
      if (byte === BACKSLASH) at++;
      isInString = byte !== QUOTE;
    } else if (byte === COMMA) items++;
    else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) depth--;
    else if (byte === QUOTE || byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
      objects++;
      isInString = byte === QUOTE;
      if (!isInString) depth++;
      if (depth > MAX_NESTING) return `is nested more than ${MAX_NESTING} levels deep`;
    }
  }
  if (objects > MAX_VALUE_OBJECTS) return `has ${moreThan(MAX_VALUE_OBJECTS, 'arrays, objects and strings')}`;
  return items >= MAX_VALUE_ITEMS ? `has ${moreThan(MAX_VALUE_ITEMS, 'items')}` : undefined;
}
