import { MAX_NESTING } from '../limits.js';
import { decodeText, utf8Length } from '../text.js';
import { excessOfScanned } from './excess.js';
import { parseNumber, skipNumber } from './numbers.js';
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  isDigit,
  JsonError,
  LimitError,
  MINUS,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  skipSpace,
  SPACE,
} from './syntax.js';

const LITERALS = ['null', 'true', 'false'];

/** Steps through JSON in UTF-8 bytes, as strictly as `JSON.parse`. A zero byte must follow the data. */
export class Scanner {
  bytes: Uint8Array = new Uint8Array(1);
  at = 0;
  /** The source offset of `bytes[0]`. */
  base = 0;
  /** The first byte met in a string that is not UTF-8. */
  badByte: { offset: number; value: number } | undefined = undefined;
  private sawEscape = false;
  private readonly number = new Float64Array(1);

  /** The next byte that is not white space. */
  peek(): number {
    const byte = this.bytes[this.at];
    return byte > SPACE ? byte : this.bytes[(this.at = skipSpace(this.bytes, this.at))];
  }

  /** Steps into the array or object ahead, and says whether it has any items. */
  enter(close: number, depth: number): boolean {
    if (depth > MAX_NESTING) throw new LimitError(this.at, `The JSON is nested more than ${MAX_NESTING} levels deep`);
    this.at++;
    if (this.peek() !== close) return true;
    this.at++;
    return false;
  }

  /** Steps over what follows an item, and says whether there is another. */
  hasMore(close: number): boolean {
    const byte = this.peek();
    if (byte !== COMMA && byte !== close) throw new JsonError(this.at, `"," or "${String.fromCharCode(close)}"`);
    this.at++;
    return byte === COMMA;
  }

  /** Reads a member's name and its colon. */
  readKey(common?: readonly string[]): string {
    this.expectKey();
    const key = this.readString(common);
    this.skipColon();
    return key;
  }

  /** Reads a string. One of the `common` ones costs no allocation. */
  readString(common: readonly string[] = []): string {
    const { bytes, at: start } = this;
    for (let i = 0; i < common.length; i++) {
      const word = common[i];
      if (bytes[start + word.length + 1] !== QUOTE || matchLength(bytes, start + 1, word) < word.length) continue;
      this.at += word.length + 2;
      return word;
    }
    this.sawEscape = false;
    this.skipString();
    this.checkSize(start);
    return this.sawEscape
      ? (JSON.parse(decodeText(bytes, start, this.at)) as string)
      : decodeText(bytes, start + 1, this.at - 1);
  }

  readNumber(): number {
    this.at = parseNumber(this.bytes, this.at, this.number, 0);
    return this.number[0];
  }

  readValue(depth: number, common?: readonly string[]): unknown {
    if (this.peek() === QUOTE) return this.readString(common);
    const start = this.at;
    this.skipValue(depth);
    return this.parseFrom(start);
  }

  /** The value that has just been skipped. */
  parseFrom(start: number): unknown {
    this.checkSize(start);
    return JSON.parse(decodeText(this.bytes, start, this.at));
  }

  /** Throws if the value that has just been skipped is too much to parse. */
  checkSize(start: number): void {
    const excess = excessOfScanned(this.bytes, start, this.at);
    if (excess) throw new LimitError(start, `One value ${excess}`);
  }

  skipValue(depth: number): void {
    const byte = this.peek();
    if (byte === QUOTE) this.skipString();
    else if (byte === MINUS || isDigit(byte)) this.at = skipNumber(this.bytes, this.at);
    else if (byte === OPEN_ARRAY) {
      for (let more = this.enter(CLOSE_ARRAY, depth); more; more = this.hasMore(CLOSE_ARRAY)) this.skipValue(depth + 1);
    } else if (byte === OPEN_OBJECT) {
      for (let more = this.enter(CLOSE_OBJECT, depth); more; more = this.hasMore(CLOSE_OBJECT)) {
        this.expectKey();
        this.skipString();
        this.skipColon();
        this.skipValue(depth + 1);
      }
    } else this.skipLiteral(byte);
  }

  private expectKey(): void {
    if (this.peek() !== QUOTE) throw new JsonError(this.at, 'a member name in double quotes');
  }

  private skipColon(): void {
    if (this.peek() !== COLON) throw new JsonError(this.at, '":"');
    this.at++;
  }

  private skipLiteral(byte: number): void {
    const literal = LITERALS.find((word) => word.charCodeAt(0) === byte);
    if (literal === undefined) throw new JsonError(this.at, 'a value');
    const matched = matchLength(this.bytes, this.at, literal);
    if (matched < literal.length) throw new JsonError(this.at + matched, `the rest of "${literal}"`);
    this.at += matched;
  }

  private skipString(): void {
    const { bytes } = this;
    let at = this.at + 1;
    for (let byte = bytes[at]; byte !== QUOTE; byte = bytes[at]) {
      if (byte === BACKSLASH) at = this.skipEscape(at + 1);
      else if (byte < SPACE) throw new JsonError(at, 'the closing quote of a string');
      else if (byte < 0x80) at++;
      else {
        const length = utf8Length(bytes, at);
        if (length === 0) this.badByte ??= { offset: this.base + at, value: byte };
        at += length || 1;
      }
    }
    this.at = at + 1;
  }

  private skipEscape(at: number): number {
    this.sawEscape = true;
    const letter = String.fromCharCode(this.bytes[at]);
    if ('"\\/bfnrt'.includes(letter)) return at + 1;
    if (letter !== 'u') throw new JsonError(at, 'an escape such as \\\\ or \\n');
    for (let i = at + 1; i < at + 5; i++) {
      if (!/[\da-f]/i.test(String.fromCharCode(this.bytes[i]))) throw new JsonError(i, 'a hexadecimal digit');
    }
    return at + 5;
  }
}

function matchLength(bytes: Uint8Array, at: number, word: string): number {
  let length = 0;
  while (length < word.length && bytes[at + length] === word.charCodeAt(length)) length++;
  return length;
}
