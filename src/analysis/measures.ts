// Sizes are in metres where `units` is `degrees`, and otherwise in the coordinates' own unit. Z is ignored.
import type { FeatureNode, GeometryNode, LineNode, PolygonNode, RingNode } from '../engine/rule.js';
import type { Units } from '../formats/source.js';
import { Outline } from '../geometry/areas/outline.js';
import { rulerFor } from './units.js';

const sumOf = <T>(items: readonly T[], sizeOf: (item: T) => number): number =>
  items.reduce((sum, item) => sum + sizeOf(item), 0);

export function distanceBetween(a: readonly number[], b: readonly number[], units: Units): number {
  return rulerFor(units).distance(a[0], a[1], b[0], b[1]);
}

/** The length of all the node's lines and rings. */
export function lengthOf(node: FeatureNode | GeometryNode | PolygonNode | LineNode | RingNode): number {
  if (node.kind === 'Feature') return sumOf(node.geometries, lengthOf);
  if (node.kind === 'Geometry') return sumOf(node.paths, lengthOf);
  if (node.kind === 'Polygon') return sumOf(node.rings, lengthOf);
  const { xy } = node;
  const ruler = rulerFor(node.geometry.units);
  let length = 0;
  for (let i = 2; i < xy.length; i += 2) length += ruler.distance(xy[i - 2], xy[i - 1], xy[i], xy[i + 1]);
  return length;
}

/** The area of the node's polygons, less their holes. They should be valid. */
export function areaOf(node: FeatureNode | GeometryNode | PolygonNode): number {
  if (node.kind === 'Feature') return sumOf(node.geometries, areaOf);
  if (node.kind === 'Geometry') return sumOf(node.polygons, areaOf);
  return outlineOf(node.geometry, node.index)?.area ?? 0;
}

/** Whether a circle of more than this diameter fits inside the polygon, which should be valid. */
export function isWiderThan(polygon: PolygonNode, width: number): boolean {
  return outlineOf(polygon.geometry, polygon.index)?.isWiderThan(width) ?? false;
}

/** Undefined for an empty polygon. */
export function outlineOf(geometry: GeometryNode, index: number): Outline | undefined {
  const { pathStarts, partStarts } = geometry;
  const shell = partStarts[index];
  if (shell === partStarts[index + 1] || pathStarts[shell] === pathStarts[shell + 1]) return undefined;
  return new Outline(geometry, index, rulerFor(geometry.units));
}
