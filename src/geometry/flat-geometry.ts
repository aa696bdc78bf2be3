import { checkHeap } from '../util/heap.js';
import { equalAt } from './predicates.js';

export type SimpleType = 'Point' | 'MultiPoint' | 'LineString' | 'MultiLineString' | 'Polygon' | 'MultiPolygon';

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

export type XY = [number, number];

export function pointAt(xy: Float64Array, vertex: number): XY {
  checkHeap();
  return [xy[2 * vertex], xy[2 * vertex + 1]];
}

export const isSamePlace = (a: XY, b: XY): boolean => a[0] === b[0] && a[1] === b[1];

/** The number of vertices from `from` up to `to` once consecutive repeats are dropped, counted no further than `enough`. */
function countDistinct(xy: Float64Array, from: number, to: number, enough: number): number {
  let count = Math.min(1, to - from);
  for (let vertex = from + 1; vertex < to && count < enough; vertex++) {
    if (!equalAt(xy, vertex, vertex - 1)) count++;
  }
  return count;
}

/** Whether a ring has the three corners that an area needs. An open ring is judged as it will be once closed. */
export function hasThreeCorners(xy: Float64Array, from: number, to: number): boolean {
  return to > from && countDistinct(xy, from, to, 4) >= (equalAt(xy, from, to - 1) ? 4 : 3);
}

/** Whether two vertices agree in every ordinate, z and m too. */
export function isSamePosition({ xy, z, m }: FlatGeometry, a: number, b: number): boolean {
  return equalAt(xy, a, b) && (!z || isSameOrdinate(z[a], z[b])) && (!m || isSameOrdinate(m[a], m[b]));
}

const isSameOrdinate = (a: number, b: number): boolean => a === b || (Number.isNaN(a) && Number.isNaN(b));

/** Whether a line or ring has too few different positions to be one. */
export function isDegenerate(xy: Float64Array, from: number, to: number, isRing: boolean): boolean {
  return isRing ? !hasThreeCorners(xy, from, to) : countDistinct(xy, from, to, 2) < 2;
}

type Rings = readonly (readonly (readonly number[])[])[];

export const polygonOf = (rings: Rings): FlatGeometry => flatten('Polygon', rings, [0, rings.length]);

export function multiPolygonOf(polygons: readonly Rings[]): FlatGeometry {
  const rings: Rings[number][] = [];
  for (const polygon of polygons) for (const ring of polygon) rings.push(ring);
  return flatten('MultiPolygon', rings, startsOf(polygons));
}

/** Where each of some lists starts when they are joined, and then their whole length. */
export function startsOf(lists: readonly (readonly unknown[])[]): number[] {
  // At its full length from the start, since an array that grows keeps room to spare.
  const starts = new Array<number>(lists.length + 1);
  starts[0] = 0;
  for (let i = 0; i < lists.length; i++) starts[i + 1] = starts[i] + lists[i].length;
  return starts;
}

/** In x and y alone. */
function flatten(type: SimpleType, rings: Rings, partStarts: readonly number[]): FlatGeometry {
  const pathStarts = startsOf(rings);
  const xy = new Float64Array(2 * pathStarts[rings.length]);
  for (let ring = 0, at = 0; ring < rings.length; ring++) {
    for (let i = 0; i < rings[ring].length; i++) {
      xy[at++] = rings[ring][i][0];
      xy[at++] = rings[ring][i][1];
    }
  }
  return { type, xy, z: undefined, m: undefined, pathStarts, partStarts };
}

/** What a few steps of arithmetic, such as a reprojection, leave in a coordinate: micrometres on a map. */
const ROUNDING = 1e-12;

/** Whether a ring's last vertex misses its first by a rounding error. An edge between the two could point anywhere. */
export function endsByRounding(xy: Float64Array, from: number, to: number): boolean {
  const [[x, y], [lastX, lastY]] = [pointAt(xy, from), pointAt(xy, to - 1)];
  const miss = Math.max(Math.abs(x - lastX), Math.abs(y - lastY));
  return to - from > 3 && miss > 0 && miss <= ROUNDING * Math.max(Math.abs(x), Math.abs(y));
}

/** One part of a MultiPolygon as a Polygon in the plane. */
export function polygonAt({ xy, pathStarts, partStarts }: FlatGeometry, part: number): FlatGeometry {
  const starts = pathStarts.slice(partStarts[part], partStarts[part + 1] + 1);
  return {
    type: 'Polygon',
    xy: xy.subarray(2 * starts[0], 2 * starts.at(-1)!),
    z: undefined,
    m: undefined,
    pathStarts: starts.map((start) => start - starts[0]),
    partStarts: [0, starts.length - 1],
  };
}

/** Whether a path goes strictly one way in x or in y, and so cannot meet itself. */
export function isMonotone(xy: Float64Array): boolean {
  let ways = 0b1111;
  for (let i = 2; i < xy.length && ways !== 0; i += 2) {
    ways &=
      +(xy[i] > xy[i - 2]) |
      (+(xy[i] < xy[i - 2]) << 1) |
      (+(xy[i + 1] > xy[i - 1]) << 2) |
      (+(xy[i + 1] < xy[i - 1]) << 3);
  }
  return ways !== 0;
}

/** The first vertex after `from` that is where the one before it is, or else `to`. */
export function nextRepeat(xy: Float64Array, from: number, to: number): number {
  for (let i = 2 * from + 2; i < 2 * to; i += 2) if (xy[i] === xy[i - 2] && xy[i + 1] === xy[i - 1]) return i >> 1;
  return to;
}

/** The vertices of many geometries in one array. Those of geometry `i` are from `starts[i]` up to `starts[i + 1]`. */
export function joinVertices(geometries: readonly FlatGeometry[]): { xy: Float64Array; starts: number[] } {
  const starts = [0];
  for (let i = 0; i < geometries.length; i++) starts.push(starts[i] + geometries[i].xy.length / 2);
  const xy = new Float64Array(2 * starts[geometries.length]);
  for (let i = 0; i < geometries.length; i++) xy.set(geometries[i].xy, 2 * starts[i]);
  return { xy, starts };
}
