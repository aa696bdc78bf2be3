// The geometry of the Simple Features standard, which binary formats encode in several ways.
import type { GeometryBuilder } from '../geometry-builder.js';

/** The types, by their numbers in well-known binary. */
export const POINT = 1;
export const LINE_STRING = 2;
export const POLYGON = 3;
export const MULTI_POINT = 4;
export const MULTI_LINE_STRING = 5;
export const MULTI_POLYGON = 6;
export const COLLECTION = 7;
export const CIRCULAR_STRING = 8;
export const COMPOUND_CURVE = 9;
export const CURVE_POLYGON = 10;
export const MULTI_CURVE = 11;
export const MULTI_SURFACE = 12;
export const POLYHEDRAL_SURFACE = 15;
export const TIN = 16;
export const TRIANGLE = 17;

const NAMES =
  `Geometry Point LineString Polygon MultiPoint MultiLineString MultiPolygon GeometryCollection CircularString
  CompoundCurve CurvePolygon MultiCurve MultiSurface Curve Surface PolyhedralSurface TIN Triangle`.split(/\s+/);

export const typeName = (type: number): string => NAMES[type] ?? `geometry of type ${type}`;

/** A geometry, or a member of one, that is still to be decoded. It can be read once, and only in order. */
export interface Encoded {
  readonly type: number;
  /** Of any type but a Point, LineString or CircularString. The members of a polygon are its rings. */
  memberCount(): number;
  member(index: number): Encoded;
  /** Of those three types. */
  addVertices(builder: GeometryBuilder): void;
}
