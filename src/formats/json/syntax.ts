const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const RECORD_SEPARATOR = 0x1e;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;
const NINE = 0x39;
export const COLON = 0x3a;
export const OPEN_ARRAY = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_ARRAY = 0x5d;
export const LETTER_E = 0x65;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
/** Or-ed into a letter, gives its lower case. */
export const LOWER_CASE = 0x20;

export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= NINE;

export const NULL = Uint8Array.from('null', (letter) => letter.charCodeAt(0));

export function standsAt(bytes: Uint8Array, at: number, text: Uint8Array): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text[i]) return false;
  return true;
}

export function skipSpace(bytes: Uint8Array, at: number): number {
  for (let byte = bytes[at]; byte === SPACE || byte === LINE_FEED || byte === RETURN || byte === TAB;)
    byte = bytes[++at];
  return at;
}

/** The bytes stop being JSON at `at`, where `expected` had to come. */
export class JsonError extends Error {
  constructor(
    readonly at: number,
    readonly expected: string,
  ) {
    super(`Expected ${expected}`);
  }
}

/** The input passes one of the reader's limits at `at`. */
export class LimitError extends Error {
  constructor(
    readonly at: number,
    message: string,
  ) {
    super(message);
  }
}
