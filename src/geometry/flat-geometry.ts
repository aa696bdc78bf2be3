export type SimpleType = 'Point' | 'MultiPoint' | 'LineString' | 'MultiLineString' | 'Polygon' | 'MultiPolygon';

/** `[minX, minY, maxX, maxY]`. Around nothing, the minima are `Infinity` and the maxima `-Infinity`. */
export type Box = readonly [number, number, number, number];

/**
 * One geometry, with no object per vertex. Every type has the layout of a MultiPolygon, parts of paths of vertices:
 * a line is a path, all the points of a MultiPoint are one path, and only a MultiPolygon has more than one part.
 */
export interface FlatGeometry {
  readonly type: SimpleType;
  /** x and y of each vertex in turn, all finite. */
  readonly xy: Float64Array;
  /** The third ordinate of each vertex, `NaN` where it has none; absent if none has one. */
  readonly z: Float64Array | undefined;
  /** The fourth ordinate, likewise. */
  readonly m: Float64Array | undefined;
  /** Path `i` holds the vertices from `pathStarts[i]` up to `pathStarts[i + 1]`. */
  readonly pathStarts: readonly number[];
  /** Part `i` holds the paths from `partStarts[i]` up to `partStarts[i + 1]`. */
  readonly partStarts: readonly number[];
}
