import type { Geometry, Position } from 'geojson';
import { pointAt } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import { compareAt, comparePoints } from '../predicates.js';
import type { Ruler } from '../ruler.js';
import { positionAt } from '../to-geojson.js';

/** A line or polygon with more vertices, given for each segment by its first vertex. The new ones have only x and y. */
export function withVertices(
  geometry: FlatGeometry,
  added: ReadonlyMap<number, readonly XY[]>,
  ruler: Ruler,
): Geometry {
  const { type, xy, pathStarts, partStarts } = geometry;
  const paths = pathStarts.slice(1).map((end, path) => {
    const positions: Position[] = [];
    for (let vertex = pathStarts[path]; vertex < end; vertex++) {
      positions.push(positionAt(geometry, vertex));
      if (added.has(vertex))
        for (const place of inOrderAlong(xy, vertex, added.get(vertex)!, ruler)) positions.push(place);
    }
    return positions;
  });
  if (type === 'LineString') return { type, coordinates: paths[0] };
  if (type === 'Polygon' || type === 'MultiLineString') return { type, coordinates: paths };
  return { type: 'MultiPolygon', coordinates: partStarts.slice(1).map((end, i) => paths.slice(partStarts[i], end)) };
}

/** Measured from the lesser end, so that two neighbours, which run opposite ways, agree despite rounding. */
function inOrderAlong(xy: Float64Array, segment: number, places: readonly XY[], ruler: Ruler): XY[] {
  const isForward = compareAt(xy, segment, segment + 1) < 0;
  const [[ax, ay], [bx, by]] = (isForward ? [segment, segment + 1] : [segment + 1, segment]).map((end) =>
    pointAt(xy, end),
  );
  const squash = (ruler.xScale((ay + by) / 2) / ruler.yScale) ** 2;
  const along = ([x, y]: XY): number => (x - ax) * (bx - ax) * squash + (y - ay) * (by - ay);
  const sorted = places.toSorted((a, b) => along(a) - along(b) || comparePoints(...a, ...b));
  return isForward ? sorted : sorted.reverse();
}
