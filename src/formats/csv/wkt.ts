// Well-known text, as ISO writes it and as PostGIS extends it. The packages for it drop M, or take a syntax error for
// no geometry.
import { withRoom } from '../../util/buffers.js';
import { quote } from '../../util/wording.js';
import type { GeometryBuilder } from '../geometry-builder.js';
import { TOO_LARGE } from '../json/excess.js';
import { MAX_NESTING, MAX_VALUE_BYTES } from '../limits.js';
import * as Type from '../simple-features/encoded.js';
import type { Encoded } from '../simple-features/encoded.js';
import { PastLimitError, ReadError } from '../source.js';

/** The type of a member that does not name one. */
const MEMBERS = new Map<number, number | undefined>([
  [Type.POLYGON, Type.LINE_STRING],
  [Type.MULTI_POINT, Type.POINT],
  [Type.MULTI_LINE_STRING, Type.LINE_STRING],
  [Type.MULTI_POLYGON, Type.POLYGON],
  [Type.COLLECTION, undefined],
  [Type.COMPOUND_CURVE, Type.LINE_STRING],
  [Type.CURVE_POLYGON, Type.LINE_STRING],
  [Type.MULTI_CURVE, Type.LINE_STRING],
  [Type.MULTI_SURFACE, Type.POLYGON],
  [Type.POLYHEDRAL_SURFACE, Type.POLYGON],
  [Type.TIN, Type.TRIANGLE],
  [Type.TRIANGLE, Type.LINE_STRING],
]);

const TYPES = new Map([
  ...[Type.POINT, Type.LINE_STRING, Type.CIRCULAR_STRING, ...MEMBERS.keys()].map(
    (type) => [Type.typeName(type).toUpperCase(), type] as const,
  ),
  ['LINEARRING', Type.LINE_STRING],
  ['GEOMCOLLECTION', Type.COLLECTION],
]);

const SRID = /\s*SRID=-?\d+\s*;/iy;
const TAG = new RegExp(`\\s*(${[...TYPES.keys()].join('|')})(?:\\s*(ZM|Z|M))?(?![a-z])`, 'iy');
const EMPTY = /\s*EMPTY(?![a-z])/iy;
/** "Point (north)" is a name. */
const OPENING = /\s*\(\s*(?:[-+.\d(]|nan|empty|multi|point|line|poly|geom|circ|comp|curve|tin|tri|$)/iy;
const NUMBER = /[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|nan|inf(?:inity)?)(?=[\s,)]|$)/iy;

/** Whether a text starts as a geometry does, whatever comes later. */
export function startsLikeWkt(text: string): boolean {
  const parser = new Parser(text);
  parser.match(SRID);
  return parser.match(TAG) !== undefined && (parser.match(EMPTY) ?? parser.match(OPENING)) !== undefined;
}

/** Throws a `ReadError` if the text is malformed. */
export function wktGeometry(text: string): Encoded {
  const parser = new Parser(text);
  parser.match(SRID);
  const tape = parser.parse();
  return new Parsed({ tape, at: 0 });
}

/**
 * What is parsed goes on a tape of numbers, since objects would take fifty times the memory of the text. A geometry
 * there is a header and then its members, or x, y, Z and M for each of its vertices.
 */
const [TYPE, COUNT, HAS_Z, HAS_M, HEADER_LENGTH] = [0, 1, 2, 3, 4];
const VERTEX_LENGTH = 4;
const NO_TAPE = new Float64Array(0);

class Parsed implements Encoded {
  readonly type: number;
  private readonly header: number;

  constructor(private readonly cursor: { readonly tape: Float64Array; at: number }) {
    this.header = cursor.at;
    this.type = cursor.tape[this.header + TYPE] | 0;
    cursor.at += HEADER_LENGTH;
  }

  memberCount(): number {
    return this.cursor.tape[this.header + COUNT];
  }

  member(): Encoded {
    return new Parsed(this.cursor);
  }

  addVertices(builder: GeometryBuilder): void {
    const { cursor, header } = this;
    const { tape } = cursor;
    for (let i = 0; i < tape[header + COUNT]; i++, cursor.at += VERTEX_LENGTH) {
      builder.add(tape[cursor.at], tape[cursor.at + 1]);
      if (tape[header + HAS_Z]) builder.setZ(builder.count - 1, tape[cursor.at + 2]);
      if (tape[header + HAS_M]) builder.setM(builder.count - 1, tape[cursor.at + 3]);
    }
  }
}

const [SPACE, OPEN, CLOSE, COMMA] = [...' (),'].map((character) => character.charCodeAt(0));

class Parser {
  private at = 0;
  private tape = NO_TAPE;
  private tapeLength = 0;

  constructor(private readonly text: string) {}

  /** The tape of the geometry that fills the rest of the text. */
  parse(): Float64Array {
    this.tape = new Float64Array(Math.max(HEADER_LENGTH + VERTEX_LENGTH, this.text.length >> 3));
    this.geometry(undefined, '', 0);
    if (!Number.isNaN(this.peek())) this.fail('the end');
    return this.tape;
  }

  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** The next character that is not white space; NaN at the end. */
  peek(): number {
    while (this.text.charCodeAt(this.at) <= SPACE) this.at++;
    return this.text.charCodeAt(this.at);
  }

  fail(expected: string): never {
    const found = Number.isNaN(this.peek()) ? 'it ends' : `it has ${quote(this.text.slice(this.at, this.at + 12))}`;
    // Excel keeps no more of a cell.
    const cause = this.text.length === 32767 ? ', as if a spreadsheet had cut it' : '';
    throw new ReadError(`expected ${expected} at character ${this.at + 1}, but ${found}${cause}`);
  }

  /** `outerAxes` is the `Z`, `M` or `ZM` of the geometry around it. */
  private geometry(implied: number | undefined, outerAxes: string, depth: number): void {
    if (depth > MAX_NESTING) throw new ReadError(`it is nested more than ${MAX_NESTING} levels deep`);
    const [, name, tagged] = (this.peek() === OPEN ? undefined : this.match(TAG)) ?? [];
    const type = name ? TYPES.get(name.toUpperCase())! : (implied ?? this.fail('a type such as POLYGON'));
    const axes = tagged?.toUpperCase() ?? outerAxes;
    const header = this.reserve(HEADER_LENGTH);
    this.tape[header + TYPE] = type;
    if (this.peek() !== OPEN) {
      if (this.match(EMPTY)) return;
      // The points of a MultiPoint need no brackets.
      if (name || type !== Type.POINT) this.fail('"("');
      this.tape[header + COUNT] = 1;
      return this.position(header, axes);
    }
    do {
      this.at++;
      this.tape[header + COUNT]++;
      if (MEMBERS.has(type)) this.geometry(MEMBERS.get(type), axes, depth + 1);
      else this.position(header, axes);
    } while (this.peek() === COMMA && type !== Type.POINT);
    if (this.peek() !== CLOSE) this.fail(type === Type.POINT ? '")"' : '"," or ")"');
    this.at++;
  }

  /** Without a tag, a third number is Z and a fourth M. */
  private position(header: number, axes: string): void {
    const vertex = this.reserve(VERTEX_LENGTH);
    const { tape } = this;
    tape[vertex] = this.number();
    tape[vertex + 1] = this.number();
    const hasZ = axes ? axes !== 'M' : this.hasOrdinate();
    tape[vertex + 2] = hasZ ? this.number() : NaN;
    const hasM = axes ? axes !== 'Z' : this.hasOrdinate();
    tape[vertex + 3] = hasM ? this.number() : NaN;
    if (hasZ) tape[header + HAS_Z] = 1;
    if (hasM) tape[header + HAS_M] = 1;
  }

  private hasOrdinate(): boolean {
    const next = this.peek();
    return next > SPACE && next !== COMMA && next !== CLOSE;
  }

  /** Adds some zeros to the tape, and returns where they start. */
  private reserve(length: number): number {
    const start = this.tapeLength;
    this.tapeLength += length;
    this.tape = withRoom(this.tape, this.tapeLength);
    return start;
  }

  private number(): number {
    this.peek();
    NUMBER.lastIndex = this.at;
    if (!NUMBER.test(this.text)) this.fail('a number');
    const text = this.text.slice(this.at, NUMBER.lastIndex);
    if (text.length > MAX_VALUE_BYTES) throw new PastLimitError(`a number ${TOO_LARGE}`);
    this.at += text.length;
    const value = Number(text);
    return Number.isNaN(value) && /inf/i.test(text) ? Number(text.replace(/inf\w*/i, 'Infinity')) : value;
  }
}
