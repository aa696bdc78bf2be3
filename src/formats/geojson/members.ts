import { isRecord } from '../../util/collections.js';
import type { Coordinates } from '../geometry-builder.js';

/** A symbol, so that no member of a parsed object can pass for it. */
export const REPEATED = Symbol('repeated');

/** The members of a GeoJSON object that matter here. A parsed object fits it as it is; the scanner fills one in. */
export class Members {
  type: unknown = undefined;
  id: unknown = undefined;
  bbox: unknown = undefined;
  crs: unknown = undefined;
  coordinates: unknown = undefined;
  geometry: unknown = undefined;
  geometries: unknown = undefined;
  properties: unknown = undefined;
  features: unknown = undefined;
  /** JSON-FG's. */
  place: unknown = undefined;
  coordRefSys: unknown = undefined;
  /** Esri JSON's word for properties. */
  attributes: unknown = undefined;
  /** The members that hold geometry, and that the text gives more than once. */
  declare [REPEATED]?: Set<string>;
}

/** A Z or M that is null: its vertex in the geometry, and its place in the position. */
export type NullOrdinate = readonly [vertex: number, axis: number];

/** A `coordinates` value that the scanner found regular, and so read straight into flat arrays. */
export class ScannedCoordinates {
  constructor(
    /** How many arrays are around each number. */
    readonly depth: number,
    readonly coordinates: Coordinates,
    readonly firstNull: NullOrdinate | undefined,
  ) {}
}

/** Stands for a value that the scanner could not flatten, and that is too large to parse into objects. */
export const TOO_IRREGULAR = {};

export const DEPTHS = { Point: 1, MultiPoint: 2, LineString: 2, MultiLineString: 3, Polygon: 3, MultiPolygon: 4 };

export const TYPES = ['Feature', ...Object.keys(DEPTHS), 'GeometryCollection', 'FeatureCollection'];

/** The GeoJSON type that `type` names, in whatever letter case. */
export function knownType(type: unknown): string | undefined {
  if (typeof type !== 'string') return undefined;
  return TYPES.includes(type) ? type : TYPES.find((known) => known.toLowerCase() === type.toLowerCase());
}

export const isObject = (value: unknown): value is Members => isRecord(value);
