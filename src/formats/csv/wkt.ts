// Well-known text, as ISO writes it and as PostGIS extends it. The packages for it drop M, or take a syntax error for
// no geometry.
import { quote } from '../../util/wording.js';
import type { GeometryBuilder } from '../geometry-builder.js';
import { MAX_NESTING } from '../limits.js';
import * as Type from '../simple-features/encoded.js';
import type { Encoded } from '../simple-features/encoded.js';
import { ReadError } from '../source.js';

/** The type of a member that does not name its own. */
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
  const geometry = parser.geometry(undefined, '', 0);
  if (!Number.isNaN(parser.peek())) parser.fail('the end');
  return geometry;
}

class Parsed implements Encoded {
  readonly members: Parsed[] = [];
  readonly xy: number[] = [];
  /** For each vertex that has one. */
  readonly z: number[] = [];
  readonly m: number[] = [];

  constructor(readonly type: number) {}

  memberCount(): number {
    return this.members.length;
  }

  member(index: number): Encoded {
    return this.members[index];
  }

  addVertices(builder: GeometryBuilder): void {
    const first = builder.count;
    for (let i = 0; i < this.xy.length; i += 2) builder.add(this.xy[i], this.xy[i + 1]);
    this.z.forEach((value, i) => builder.setZ(first + i, value));
    this.m.forEach((value, i) => builder.setM(first + i, value));
  }
}

const [SPACE, OPEN, CLOSE, COMMA] = [...' (),'].map((character) => character.charCodeAt(0));

class Parser {
  private at = 0;

  constructor(private readonly text: string) {}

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

  /** `axes` is the `Z`, `M` or `ZM` of the geometry around it. */
  geometry(implied: number | undefined, axes: string, depth: number): Parsed {
    if (depth > MAX_NESTING) throw new ReadError(`it is nested more than ${MAX_NESTING} levels deep`);
    const [, name, tagged] = (this.peek() === OPEN ? undefined : this.match(TAG)) ?? [];
    const type = name ? TYPES.get(name.toUpperCase())! : (implied ?? this.fail('a type such as POLYGON'));
    const own = tagged?.toUpperCase() ?? axes;
    const parsed = new Parsed(type);
    if (this.peek() !== OPEN) {
      if (this.match(EMPTY)) return parsed;
      // The points of a MultiPoint need no brackets.
      if (name || type !== Type.POINT) this.fail('"("');
      this.position(parsed, own);
      return parsed;
    }
    do {
      this.at++;
      if (MEMBERS.has(type)) parsed.members.push(this.geometry(MEMBERS.get(type), own, depth + 1));
      else this.position(parsed, own);
    } while (this.peek() === COMMA && type !== Type.POINT);
    if (this.peek() !== CLOSE) this.fail(type === Type.POINT ? '")"' : '"," or ")"');
    this.at++;
    return parsed;
  }

  /** Without a tag, a third number is Z and a fourth M. */
  private position({ xy, z, m }: Parsed, axes: string): void {
    const vertex = xy.length / 2;
    xy.push(this.number(), this.number());
    const hasMore = (): boolean => this.peek() > SPACE && this.peek() !== COMMA && this.peek() !== CLOSE;
    if (axes ? axes !== 'M' : hasMore()) z[vertex] = this.number();
    if (axes ? axes !== 'Z' : hasMore()) m[vertex] = this.number();
  }

  private number(): number {
    this.peek();
    const start = (NUMBER.lastIndex = this.at);
    if (!NUMBER.test(this.text)) this.fail('a number');
    const text = this.text.slice(start, (this.at = NUMBER.lastIndex));
    const value = Number(text);
    return Number.isNaN(value) && /inf/i.test(text) ? Number(text.replace(/inf\w*/i, 'Infinity')) : value;
  }
}
