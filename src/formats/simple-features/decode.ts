import type { SimpleType } from '../../geometry/flat-geometry.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { MAX_MEMBERS, MAX_NESTING, MAX_PATHS, moreThan } from '../limits.js';
import { PastLimitError, ReadError } from '../source.js';
import type { DeclaredBox, FeatureRef, Problem, SourceFeature, SourceGeometry } from '../source.js';
import * as Type from './encoded.js';
import type { Encoded } from './encoded.js';

const LARGE_BYTES = 1 << 15;

const STRINGS = [Type.LINE_STRING, Type.CIRCULAR_STRING];
const CURVES = [...STRINGS, Type.COMPOUND_CURVE];

/** What each type is linted as, and the types of its members. One that can hold arcs is read as long as it has none. */
const SHAPES: Partial<Record<number, { readonly as: SimpleType; readonly members?: readonly number[] }>> = {
  [Type.POINT]: { as: 'Point' },
  [Type.MULTI_POINT]: { as: 'MultiPoint', members: [Type.POINT] },
  [Type.LINE_STRING]: { as: 'LineString' },
  [Type.CIRCULAR_STRING]: { as: 'LineString' },
  [Type.COMPOUND_CURVE]: { as: 'LineString', members: STRINGS },
  [Type.MULTI_LINE_STRING]: { as: 'MultiLineString', members: [Type.LINE_STRING] },
  [Type.MULTI_CURVE]: { as: 'MultiLineString', members: CURVES },
  [Type.POLYGON]: { as: 'Polygon', members: [Type.LINE_STRING] },
  [Type.TRIANGLE]: { as: 'Polygon', members: [Type.LINE_STRING] },
  [Type.CURVE_POLYGON]: { as: 'Polygon', members: CURVES },
  [Type.MULTI_POLYGON]: { as: 'MultiPolygon', members: [Type.POLYGON] },
  [Type.MULTI_SURFACE]: { as: 'MultiPolygon', members: [Type.POLYGON, Type.CURVE_POLYGON] },
  [Type.POLYHEDRAL_SURFACE]: { as: 'MultiPolygon', members: [Type.POLYGON] },
  [Type.TIN]: { as: 'MultiPolygon', members: [Type.TRIANGLE] },
};

/** A feature whose geometry is decoded into flat arrays, as the same data in GeoJSON would be. */
export class DecodedFeature implements SourceFeature {
  readonly geometries: SourceGeometry[] = [];
  readonly problems: Problem[] = [];
  isCollection = false;
  boxes: DeclaredBox[] | undefined = undefined;
  /** Why the geometry in the builder cannot be linted. */
  private flaw: string | undefined = undefined;
  /** How many its collections have had so far. */
  private members = 0;

  constructor(
    readonly ref: FeatureRef,
    readonly properties: SourceFeature['properties'],
    private builder: GeometryBuilder,
  ) {}

  /** Throws a `ReadError` if the encoding is damaged. */
  decode(geometry: Encoded, pointer = '/geometry', depth = 0): void {
    if (geometry.type !== Type.COLLECTION) return this.decodeSimple(geometry, pointer);
    if (depth > MAX_NESTING) throw new ReadError(`its collections are nested more than ${MAX_NESTING} levels deep`);
    this.isCollection = true;
    const count = geometry.memberCount();
    this.members += count;
    if (this.members > MAX_MEMBERS)
      throw new PastLimitError(`its collections have ${moreThan(MAX_MEMBERS, 'members')}`);
    for (let i = 0; i < count; i++) this.decode(geometry.member(i), `${pointer}/geometries/${i}`, depth + 1);
  }

  /**
   * The same, over the bytes of the encoding, which must be of no further use. Fresh memory is most of what a large
   * geometry costs to read, and a vertex always lands before the place that it came from.
   */
  decodeInPlace(geometry: Encoded, { buffer, byteOffset, length }: Uint8Array): void {
    if (length > LARGE_BYTES && byteOffset % 8 === 0 && geometry.type !== Type.COLLECTION)
      this.builder = new GeometryBuilder(new Float64Array(buffer, byteOffset, length >>> 3));
    this.decode(geometry);
  }

  private decodeSimple(geometry: Encoded, pointer: string): void {
    const { builder } = this;
    const type = SHAPES[geometry.type]?.as;
    if (!type) throw new ReadError(`its geometry has the unknown type ${geometry.type}`);
    builder.clear();
    this.add(geometry);
    const isPath = type === 'Point' || type === 'MultiPoint' || type === 'LineString';
    if (isPath && builder.count > 0) builder.endPath();
    const { xy, z, m, pathStarts, partStarts } = builder.finish();
    const message = this.flaw ?? ordinateFlaw(xy, z, m);
    this.flaw = undefined;
    const isSurface = geometry.type === Type.POLYHEDRAL_SURFACE || geometry.type === Type.TIN;
    if (message) this.problems.push({ message, pointer, losesData: true });
    else this.geometries.push({ type, xy, z, m, pathStarts, partStarts, pointer, isSurface });
  }

  private add(geometry: Encoded): void {
    const { builder } = this;
    const { as, members } = SHAPES[geometry.type]!;
    if (!members) return this.addString(geometry);
    const start = builder.count;
    for (let i = 0, count = geometry.memberCount(); i < count; i++) {
      const member = geometry.member(i);
      if (!members.includes(member.type))
        throw new ReadError(`its ${Type.typeName(geometry.type)} holds a ${Type.typeName(member.type)}`);
      if (as === 'LineString' && builder.count > start) this.continueWith(member);
      else this.add(member);
      if (as === 'MultiPolygon') builder.endPart();
      else if (as === 'Polygon' || as === 'MultiLineString') builder.endPath();
      if (builder.pathCount > MAX_PATHS || (as === 'MultiPolygon' && i >= MAX_PATHS))
        throw new PastLimitError(`its geometry has ${moreThan(MAX_PATHS, 'lines or rings')}`);
    }
  }

  private addString(string: Encoded): void {
    const { builder } = this;
    const start = builder.count;
    string.addVertices(builder);
    if (builder.count === start) return;
    if (string.type === Type.CIRCULAR_STRING) this.flaw = 'A geometry with curves was not checked';
    // The standard's way to write an empty point.
    if (string.type === Type.POINT && Number.isNaN(builder.xy[2 * start]) && Number.isNaN(builder.xy[2 * start + 1]))
      builder.dropLast();
  }

  /** The pieces of a compound curve each hold the vertex at which they meet. */
  private continueWith(piece: Encoded): void {
    const { builder } = this;
    const joint = builder.count - 1;
    const [x, y] = [builder.xy[2 * joint], builder.xy[2 * joint + 1]];
    builder.dropLast();
    this.addString(piece);
    if (builder.count === joint || builder.xy[2 * joint] !== x || builder.xy[2 * joint + 1] !== y)
      this.flaw ??= `The pieces of a CompoundCurve do not join at (${x}, ${y})`;
  }
}

/** A Z or M that is NaN is one that is missing. */
function ordinateFlaw(xy: Float64Array, z: Float64Array | undefined, m: Float64Array | undefined): string | undefined {
  const value = firstNotFinite(xy) ?? z?.find(isInfinite) ?? m?.find(isInfinite);
  return value === undefined ? undefined : `An ordinate must be a finite number, not ${value}`;
}

const isInfinite = (value: number): boolean => Math.abs(value) === Infinity;

function firstNotFinite(values: Float64Array): number | undefined {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return values[i];
  return undefined;
}
