// How a geometry differs from an earlier one: the ground that it has lost and gained, and how far it has moved.
import type { Geometry } from 'geojson';
import { Area } from '../areas/area.js';
import { locateInArea } from '../areas/locate.js';
import { boxOf } from '../box.js';
import { turnedBy } from '../degrees.js';
import { distanceToSegment } from '../distance.js';
import { multiPolygonOf, pointAt } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { SegmentTree } from '../index/segment-tree.js';
import { equalAt } from '../predicates.js';
import type { Ruler } from '../ruler.js';
import type { Workspace } from '../workspace.js';
import { changedGround } from './changed-ground.js';
import { withoutRepeats } from './enclosed.js';
import { Revision } from './revision.js';
import type { Run } from './revision.js';

/** An index takes about as long to build as this many points take to hold against every edge. */
const FEW_SCANS = 16;

export interface Difference<Shape = Geometry> {
  readonly areaLost: number;
  readonly areaGained: number;
  /** Of a line, or of all a polygon's rings. */
  readonly lengthBefore: number;
  readonly lengthAfter: number;
  /** The greatest distance from a new vertex to the old shape's edges, or from one that has gone to the new shape. */
  readonly moved: number;
  /** The ground that was lost or gained. If there is none, the stretches that have come or gone, or the points. */
  readonly geometry: Shape;
}

/** `origins` has for each vertex of `after` its number in `before`, or -1 if it is new. A polygon `after` is valid. */
export function differenceOf(
  before: FlatGeometry,
  after: FlatGeometry,
  origins: Int32Array,
  ruler: Ruler,
  workspace: Workspace,
): Difference<Geometry | FlatGeometry> {
  const beside = ruler.inDegrees ? inWorldOf(before, after) : after;
  if (!beside) return netDifference(before, after, ruler);
  const revision = new Revision(before, beside, origins);
  const changed = before.type.endsWith('Polygon') ? changedGround(revision, workspace) : undefined;
  const [lost, gained] = [changed?.lost ?? [], changed?.gained ?? []].map((polygons) => polygons.filter(isDrawable));
  const ground = multiPolygonOf([...lost, ...gained]);
  const old = before.type.endsWith('Point') ? [] : revision.oldRuns();
  const fresh = before.type.endsWith('Point') ? [] : revision.newRuns();
  const gone = old.filter(({ isKept }) => !isKept);
  const keptLength = lengthOf(
    old.filter(({ isKept }) => isKept),
    ruler,
  );
  return {
    areaLost: areaOfRings(ground, 0, ground.partStarts[lost.length], ruler),
    areaGained: areaOfRings(ground, ground.partStarts[lost.length], ground.pathStarts.length - 1, ruler),
    lengthBefore: keptLength + lengthOf(gone, ruler),
    lengthAfter: keptLength + lengthOf(fresh, ruler),
    moved: greatestMove(revision, ruler),
    geometry: ground.xy.length > 0 ? ground : changedPlaces(revision, [...gone, ...fresh]),
  };
}

function areaOfRings({ xy, pathStarts }: FlatGeometry, from: number, to: number, ruler: Ruler): number {
  let area = 0;
  for (let ring = from; ring < to; ring++) area += ruler.ringArea(xy, pathStarts[ring], pathStarts[ring + 1]);
  return Math.abs(area);
}

/** Ground that is thinner than the rounding of its corners has no ring that could be drawn. */
const isDrawable = ([shell]: readonly XY[][]): boolean => withoutRepeats(shell).length > 3;

/** Bringing a longitude into range moves nothing on the ground. So each part is put back beside the old geometry, if it fits. */
function inWorldOf(before: FlatGeometry, after: FlatGeometry): FlatGeometry | undefined {
  const [west, , east] = boxOf(before.xy);
  if (west >= -180 && east <= 180) return after;
  const { type, pathStarts, partStarts } = after;
  const xy = after.xy.slice();
  const starts = type.endsWith('Polygon') ? partStarts.map((path) => pathStarts[path]) : pathStarts;
  const pieces = type.endsWith('Point') ? Array.from({ length: xy.length / 2 + 1 }, (_, i) => i) : starts;
  for (let i = 1; i < pieces.length; i++) {
    const [left, , right] = boxOf(xy, pieces[i - 1], pieces[i]);
    const turns = Math.round((west + east - left - right) / 720);
    if (
      type.endsWith('Polygon') &&
      right - left > 180 &&
      (left + 360 * turns < west - 1 || right + 360 * turns > east + 1)
    )
      return undefined;
    for (let vertex = pieces[i - 1]; turns !== 0 && vertex < pieces[i]; vertex++)
      xy[2 * vertex] = turnedBy(xy[2 * vertex], turns);
  }
  return { ...after, xy };
}

/** For a polygon around the world that has been opened at another meridian, so that the two cannot be overlaid. */
function netDifference(before: FlatGeometry, after: FlatGeometry, ruler: Ruler): Difference {
  const change = areaAsDrawn(after, ruler) - areaAsDrawn(before, ruler);
  const [lengthBefore, lengthAfter] = [before, after].map(({ xy, pathStarts }) =>
    lengthOf(
      pathStarts.slice(1).map((end, i) => ({ xy: xy.subarray(2 * pathStarts[i], 2 * end) })),
      ruler,
    ),
  );
  const geometry: Geometry = { type: 'Point', coordinates: pointAt(after.xy, 0) };
  return {
    areaLost: Math.max(0, -change),
    areaGained: Math.max(0, change),
    lengthBefore,
    lengthAfter,
    moved: 0,
    geometry,
  };
}

/** Each shell's area less its holes', as a GIS gives it even for an invalid polygon. */
export function areaAsDrawn({ type, xy, pathStarts, partStarts }: FlatGeometry, ruler: Ruler): number {
  if (!type.endsWith('Polygon')) return 0;
  let area = 0;
  for (let part = 1; part < partStarts.length; part++) {
    for (let ring = partStarts[part - 1]; ring < partStarts[part]; ring++) {
      const ringArea = Math.abs(ruler.ringArea(xy, pathStarts[ring], pathStarts[ring + 1]));
      area += ring === partStarts[part - 1] ? ringArea : -ringArea;
    }
  }
  return Math.max(0, area);
}

function lengthOf(runs: readonly Pick<Run, 'xy'>[], ruler: Ruler): number {
  let length = 0;
  for (const { xy } of runs)
    for (let i = 2; i < xy.length; i += 2) length += ruler.distance(xy[i - 2], xy[i - 1], xy[i], xy[i + 1]);
  return length;
}

/** A border that has dissolved inside a polygon has not moved. */
function greatestMove({ before, after, goneVertices, newVertices }: Revision, ruler: Ruler): number {
  const area = after.type.endsWith('Polygon') && goneVertices.length > 0 ? new Area([after]) : undefined;
  const isOutside = (point: XY): boolean => !area || locateInArea(area, point) === 'outside';
  const gone = goneVertices.map((vertex) => pointAt(before.xy, vertex));
  const fresh = newVertices.map((vertex) => pointAt(after.xy, vertex));
  return farthest(gone.filter(isOutside), after, ruler, farthest(fresh, before, ruler, 0));
}

/**
 * The greatest distance from one of some points to a geometry's edges or points, if that is over `known`. The points
 * follow an outline, so an edge beside the last one's nearest mostly shows that the next is no further.
 */
function farthest(points: readonly XY[], geometry: FlatGeometry, ruler: Ruler, known: number): number {
  if (points.length === 0) return known;
  const { xy, segments } = segmentsOf(geometry);
  const { yScale } = ruler;
  let most = known;
  let last = 0;
  let stepsLeft = FEW_SCANS * segments.length;
  let tree: SegmentTree | undefined;
  for (const [x, y] of points) {
    const xScale = ruler.xScale(y);
    let least = Infinity;
    for (let i = 0, start = last; i < segments.length && least > most && stepsLeft-- > 0; i++) {
      const at = (start + (i % 2 === 0 ? i / 2 : segments.length - (i + 1) / 2)) % segments.length;
      const distance = distanceToSegment(xy, segments[at], x, y, xScale, yScale);
      if (!(distance < least)) continue;
      least = distance;
      last = at;
    }
    if (stepsLeft < 0) {
      tree ??= new SegmentTree(xy, segments);
      least = tree.nearest(x, y, { reach: Infinity, xScale, yScale }, () => true)?.distance ?? 0;
    }
    if (least > most && least < Infinity) most = least;
  }
  return most;
}

/** A point counts as a segment that is as short as can be. */
function segmentsOf({ type, xy, pathStarts }: FlatGeometry): { xy: Float64Array; segments: number[] } {
  const count = xy.length / 2;
  const segments: number[] = [];
  for (let path = 1; path < pathStarts.length && !type.endsWith('Point'); path++) {
    for (let vertex = pathStarts[path - 1]; vertex + 1 < pathStarts[path]; vertex++)
      if (!equalAt(xy, vertex, vertex + 1)) segments.push(vertex);
  }
  if (segments.length > 0) return { xy, segments };
  const dots = new Float64Array(4 * count);
  for (let i = 0; i < count; i++) {
    const [x, y] = pointAt(xy, i);
    dots.set([x, y, x + Number.EPSILON * Math.max(1, Math.abs(x)), y], 4 * i);
  }
  return { xy: dots, segments: Array.from({ length: count }, (_, i) => 2 * i) };
}

/** If no edge has come or gone, as when a hole becomes a part, it is the place of the first ring that has changed. */
function changedPlaces(revision: Revision, runs: readonly Run[]): Geometry {
  const { before, after, goneVertices, newVertices } = revision;
  const pointsOf = (xy: Float64Array): XY[] => Array.from({ length: xy.length / 2 }, (_, i) => pointAt(xy, i));
  const lines = runs.filter(({ xy }) => xy.some((ordinate, i) => ordinate !== xy[i % 2])).map(({ xy }) => pointsOf(xy));
  if (lines.length > 0) return { type: 'MultiLineString', coordinates: lines };
  const points = [...goneVertices.map((i) => pointAt(before.xy, i)), ...newVertices.map((i) => pointAt(after.xy, i))];
  if (points.length > 0) return { type: 'MultiPoint', coordinates: points };
  return {
    type: 'Point',
    coordinates: pointAt(after.xy, after.pathStarts[after.partStarts[revision.changedParts().after[0] ?? 0]]),
  };
}
