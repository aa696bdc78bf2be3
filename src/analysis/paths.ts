// The faults that one line or ring has by itself. Nodes are made only for the paths that are at fault.
import type { LineString, MultiLineString, Position } from 'geojson';
import type { GeometryNode, LineNode, RingNode } from '../engine/rule.js';
import { boxOf } from '../geometry/box.js';
import { jumpsOf, westOf } from '../geometry/degrees.js';
import { isDegenerate, isSamePosition, nextRepeat, pointAt } from '../geometry/flat-geometry.js';
import { equalAt } from '../geometry/predicates.js';
import { inPlane } from './plane.js';
import { linesGeometry } from './results.js';
import type { Site } from './results.js';
import { rulerFor } from './units.js';

/** The rings that do not end where they start. */
export function openRings(geometry: GeometryNode): Iterable<RingNode> {
  const rings: RingNode[] = [];
  if (geometry.holds !== 'Polygon') return rings;
  const { xy, pathStarts } = inPlane(geometry);
  for (let i = 1; i < pathStarts.length; i++) {
    if (pathStarts[i - 1] < pathStarts[i] && !equalAt(xy, pathStarts[i - 1], pathStarts[i] - 1))
      rings.push(geometry.path(i - 1) as RingNode);
  }
  return rings;
}

/** The lines without two different positions and the rings without three corners, empty ones included. */
export function degeneratePaths(geometry: GeometryNode): Iterable<LineNode | RingNode> {
  const paths: (LineNode | RingNode)[] = [];
  if (geometry.holds === 'Point') return paths;
  const { xy, pathStarts } = inPlane(geometry);
  for (let i = 1; i < pathStarts.length; i++)
    if (isDegenerate(xy, pathStarts[i - 1], pathStarts[i], geometry.holds === 'Polygon'))
      paths.push(geometry.path(i - 1));
  return paths;
}

export interface Repeat extends Site {
  /** How many vertices in a row, from this one, are the same as the one before. */
  readonly count: number;
}

/** The runs of vertices that are equal in every ordinate, other than in degenerate paths. */
export function repeatedVertices(geometry: GeometryNode): Iterable<Repeat> {
  const first = geometry.holds === 'Point' ? -1 : nextPathWithRepeat(geometry, 0);
  return first < 0 ? [] : repeatsFrom(geometry, first);
}

function nextPathWithRepeat({ xy, pathStarts }: GeometryNode, from: number): number {
  for (let path = from; path + 1 < pathStarts.length; path++)
    if (nextRepeat(xy, pathStarts[path], pathStarts[path + 1]) < pathStarts[path + 1]) return path;
  return -1;
}

function* repeatsFrom(geometry: GeometryNode, firstPath: number): Generator<Repeat> {
  const { xy, pathStarts } = geometry;
  for (let path = firstPath; path >= 0; path = nextPathWithRepeat(geometry, path + 1)) {
    const [start, end] = [pathStarts[path], pathStarts[path + 1]];
    if (isDegenerate(inPlane(geometry).xy, start, end, geometry.holds === 'Polygon')) continue;
    for (let vertex = nextRepeat(xy, start, end); vertex < end; vertex = nextRepeat(xy, vertex, end)) {
      if (!isSamePosition(geometry, vertex - 1, vertex)) continue;
      const first = vertex;
      while (vertex + 1 < end && isSamePosition(geometry, vertex, vertex + 1)) vertex++;
      yield { node: geometry.path(path), vertex: first - start, count: vertex - first + 1 };
    }
  }
}

export interface Jump extends Site {
  readonly from: Position;
  readonly to: Position;
  /** The longitude that the short way crosses: 180, or 0 in data that runs from 0 to 360. */
  readonly meridian: 180 | 0;
  readonly geometry: LineString | MultiLineString;
}

/** The segments that go the long way round the world. There are none unless the geometry is in degrees. */
export function antimeridianJumps(geometry: GeometryNode): Iterable<Jump> {
  const jumps: Jump[] = [];
  if (geometry.holds === 'Point') return jumps;
  const { xy, pathStarts } = geometry;
  const { box } = geometry.feature;
  if (box[2] - box[0] <= 180 || geometry.units !== 'degrees') return jumps;
  const west = westOf(boxOf(xy));
  for (let i = 1; i < pathStarts.length; i++) {
    const path = xy.subarray(2 * pathStarts[i - 1], 2 * pathStarts[i]);
    for (const vertex of jumpsOf(path, west)) {
      const [from, to] = [pointAt(path, vertex), pointAt(path, vertex + 1)];
      const meridian = west === 0 ? 0 : 180;
      jumps.push({ node: geometry.path(i - 1), vertex, from, to, meridian, geometry: linesGeometry([[from, to]]) });
    }
  }
  return jumps;
}

export interface Spike extends Site {
  /** In degrees, as on the ground. */
  readonly angle: number;
}

/** The corners that are sharper than `minAngle`. The faces of a surface have none. */
export function* spikes(node: LineNode | RingNode, { minAngle }: { readonly minAngle: number }): Iterable<Spike> {
  if (node.geometry.isSurface) return;
  const { xy } = node;
  const ruler = rulerFor(node.geometry.units);
  const corners = Array.from({ length: node.length }, (_, i) => i).filter((i) => i === 0 || !equalAt(xy, i, i - 1));
  if (corners.length > 3 && equalAt(xy, 0, node.length - 1)) corners.unshift(corners.at(-2)!);
  for (let i = 1; i + 1 < corners.length; i++) {
    const vertex = corners[i];
    const xScale = ruler.xScale(xy[2 * vertex + 1]) / ruler.yScale;
    const [[ax, ay], [bx, by]] = [corners[i - 1], corners[i + 1]].map((other) => [
      (xy[2 * other] - xy[2 * vertex]) * xScale,
      xy[2 * other + 1] - xy[2 * vertex + 1],
    ]);
    const angle = (Math.atan2(Math.abs(ax * by - ay * bx), ax * bx + ay * by) * 180) / Math.PI;
    if (angle < minAngle) yield { node, vertex, angle };
  }
}
