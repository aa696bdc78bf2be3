// Turns the GeoJSON that a repair gives into a fix, by finding in it the vertices that were there before.
import type { Geometry, Position } from 'geojson';
import type { GeometryFix, NewVertex } from '../../formats/fix.js';
import { distanceAt, distanceToSegment } from '../../geometry/distance.js';
import type { SimpleType } from '../../geometry/flat-geometry.js';
import { SegmentTree } from '../../geometry/index/segment-tree.js';
import { equalAt } from '../../geometry/predicates.js';
import { ordinateAt } from '../../geometry/reshape.js';
import { VertexFinder } from '../../geometry/vertex-finder.js';
import { rangeHolding } from '../../util/collections.js';
import { decimalsOf } from '../../util/decimals.js';
import type { Shape } from '../run/nodes.js';

type Parts = Position[][][];

/** Undefined if the repair changes nothing. Throws on a rule's mistakes. */
export function newGeometry(shape: Shape, geometry: Geometry): Pick<GeometryFix, 'type' | 'parts'> | undefined {
  const positions = partsOf(shape, geometry);
  const type = geometry.type as SimpleType;
  const matcher = new VertexMatcher(shape);
  const parts = positions.map((paths) => paths.map((path) => matcher.match(path)));
  const paths = parts.flat();
  const isSame =
    type === shape.type &&
    parts.length === shape.partStarts.length - 1 &&
    paths.length === shape.pathStarts.length - 1 &&
    paths.every(
      (path, i) =>
        path.length === shape.pathStarts[i + 1] - shape.pathStarts[i] &&
        path.every((vertex, j) => vertex === shape.pathStarts[i] + j),
    );
  return isSame ? undefined : { type, parts };
}

function partsOf({ type: old }: Shape, geometry: Geometry): Parts {
  const single = old.replace('Multi', '');
  if (geometry?.type === 'GeometryCollection' || ![single, `Multi${single}`].includes(geometry?.type))
    throw new TypeError(`The repair of a ${old} must be a ${single} or a Multi${single}`);
  let parts: unknown = geometry.coordinates;
  const depth = { Point: 1, MultiPoint: 2, LineString: 2, MultiLineString: 3, Polygon: 3, MultiPolygon: 4 }[
    geometry.type
  ];
  for (let wraps = depth; wraps < 4; wraps++) parts = [parts];
  const isNested = (value: unknown, levels: number): boolean =>
    Array.isArray(value) &&
    (levels === 1
      ? value.length > 1 && Number.isFinite(value[0] + value[1])
      : value.length > 0 && value.every((item) => isNested(item, levels - 1)));
  if (!isNested(parts, 4))
    throw new TypeError('The coordinates of a repair must be finite positions, and no array of them empty');
  return parts as Parts;
}

const agrees = (given: number | undefined, stored: number | undefined): boolean =>
  given === undefined || Number.isNaN(given) || given === stored;

class VertexMatcher {
  private readonly finder: VertexFinder;
  private tree: SegmentTree | undefined;

  constructor(private readonly shape: Shape) {
    this.finder = new VertexFinder(shape.xy);
  }

  /**
   * Of several old vertices at one point, a position is the one that goes on from the last, or that leads to the next. A
   * ring ends with another than it starts with, since its M may differ there.
   */
  match(path: readonly Position[]): NewVertex[] {
    let [first, last] = [NaN, NaN];
    return path.map((position, i) => {
      if (last >= 0 && this.isAt(last + 1, position)) return ++last;
      const found = this.finder.at(position).filter((vertex) => this.isAt(vertex, position));
      const leadsOn = (vertex: number): boolean => this.isAt(vertex + 1, path[i + 1]);
      const follows = (vertex: number): boolean => vertex === last - 1 || this.isAt(vertex - 1, path[i + 1]);
      const closes = (vertex: number): boolean => i === path.length - 1 && this.areEnds(first, vertex);
      last =
        found.length > 1
          ? (found.find(leadsOn) ?? found.find(follows) ?? found.find(closes) ?? found[0])
          : (found[0] ?? NaN);
      if (i === 0) first = last;
      return Number.isNaN(last) ? this.withOtherOrdinates(position) : last;
    });
  }

  /** Whether two vertices are the first and the last of one old path. */
  private areEnds(a: number, b: number): boolean {
    const { pathStarts } = this.shape;
    const path = rangeHolding(pathStarts, b);
    return Math.min(a, b) === pathStarts[path] && Math.max(a, b) === pathStarts[path + 1] - 1;
  }

  private isAt(vertex: number, position: Position | undefined): boolean {
    const { xy, z, m } = this.shape;
    if (!position || xy[2 * vertex] !== position[0] || xy[2 * vertex + 1] !== position[1]) return false;
    return position.length === 2 || (agrees(position[2], z?.[vertex]) && agrees(position[3], m?.[vertex]));
  }

  /** A new vertex takes the mean of the Z and M that the old edges through it have there. */
  private withOtherOrdinates(position: Position): Position {
    const { xy, z, m } = this.shape;
    if (!z && !m) return position;
    const [x, y] = position;
    const edges = this.edgesAt(x, y);
    const tidy = (ordinate: number): number => Number(ordinate.toPrecision(12));
    const mean = (ordinates: Float64Array): number =>
      edges.reduce((sum, edge) => sum + ordinateAt(xy, ordinates, edge, [x, y]), 0) / edges.length;
    return [x, y, ...[z, m].map((ordinates, i) => position[2 + i] ?? (ordinates ? tidy(mean(ordinates)) : NaN))];
  }

  /** The nearest edge, and any other that the point's rounding leaves it as likely to be on. */
  private edgesAt(x: number, y: number): number[] {
    const { xy, pathStarts } = this.shape;
    const ends = new Set(this.tree ? [] : pathStarts);
    const isEdge = (vertex: number): boolean => !ends.has(vertex + 1) && !equalAt(xy, vertex, vertex + 1);
    this.tree ??= new SegmentTree(xy, Array.from({ length: xy.length / 2 }, (_, i) => i).filter(isEdge));
    const nearest = this.tree.nearest(x, y, { reach: Infinity, xScale: 1, yScale: 1 }, () => true);
    if (!nearest) return [];
    const step = Math.max(
      10 ** -Math.max(decimalsOf(x), decimalsOf(y)),
      4 * Number.EPSILON * Math.max(Math.abs(x), Math.abs(y)),
    );
    const reach = nearest.distance + Math.min(step, distanceAt(xy, nearest.segment, nearest.segment + 1) / 1000);
    const edges: number[] = [];
    this.tree.visitNear(x, y, { reach, xScale: 1, yScale: 1 }, (edge) => {
      if (distanceToSegment(xy, edge, x, y) <= reach) edges.push(edge);
      return reach;
    });
    return edges;
  }
}
