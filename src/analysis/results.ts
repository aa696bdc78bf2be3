// What the results of several analyses have in common.
import { lineString, multiLineString, multiPolygon, point, polygon } from '@turf/helpers';
import type { LineString, MultiLineString, MultiPolygon, Point, Polygon, Position } from 'geojson';
import type { FeatureNode, GeometryNode, LineNode, RingNode } from '../engine/rule.js';

/** A vertex, or the segment that starts at it, in the form that `report` takes. */
export interface Site<N extends GeometryNode | LineNode | RingNode = LineNode | RingNode> {
  readonly node: N;
  readonly vertex: number;
}

/** A line that an analysis gave up on, since it has too many pairs to try. It comes among the other results. */
export interface Unchecked extends Site<LineNode> {
  readonly kind: 'unchecked';
}

/** Results that can be many for each feature. They are worked out as they are read, so stop when you have enough. */
export type ByFeature<T> = Iterable<readonly [feature: FeatureNode, results: Iterable<T>]>;

export interface ToleranceOptions {
  readonly tolerance?: number;
}

export const pointGeometry = (place: readonly number[]): Point => point([...place]).geometry;

export function linesGeometry(lines: readonly (readonly (readonly number[])[])[]): LineString | MultiLineString {
  const copies = lines.map((line) => line.map((position) => [...position]));
  return (copies.length === 1 ? lineString(copies[0]) : multiLineString(copies)).geometry;
}

export const regionsGeometry = (regions: readonly { rings: Position[][] }[]): Polygon | MultiPolygon =>
  (regions.length === 1 ? polygon(regions[0].rings) : multiPolygon(regions.map(({ rings }) => rings))).geometry;
