import type Geometry from 'ol/geom/Geometry.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import MultiPoint from 'ol/geom/MultiPoint.js';
import MultiPolygon from 'ol/geom/MultiPolygon.js';
import type { FlatGeometry } from '../../../../src/geometry/flat-geometry.js';
import type { ReportLayer } from '../data.js';

export interface Shape extends FlatGeometry {
  readonly featureIndex: number;
}

export function decodeShapes({ shapes, xy }: ReportLayer): Shape[] {
  const text = atob(xy);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const all = new Float64Array(bytes.buffer);
  let end = 0;
  return shapes.map(([featureIndex, type, pathStarts, partStarts]) => {
    const start = end;
    end += 2 * pathStarts.at(-1)!;
    return { featureIndex, type, pathStarts, partStarts, xy: all.subarray(start, end), z: undefined, m: undefined };
  });
}

export function toOpenLayers({ type, xy, pathStarts, partStarts }: Shape, xScale: number): Geometry {
  const flat = Array.from(xy, (value, i) => (i % 2 === 0 ? value * xScale : value));
  const ends = pathStarts.slice(1).map((end) => 2 * end);
  if (type.endsWith('Point')) return new MultiPoint(flat, 'XY');
  if (type.endsWith('LineString')) return new MultiLineString(flat, 'XY', ends);
  return new MultiPolygon(
    flat,
    'XY',
    partStarts
      .slice(1)
      .map((end, part) => ends.slice(partStarts[part], end))
      .filter(({ length }) => length > 0),
  );
}

export interface Vertex {
  readonly point: number[];
  /** Its number in its ring or line; several for a closing or repeated one. */
  readonly numbers: number[];
  readonly distance: number;
}

/** The vertices that are nearest to a point on the map, the nearest first. */
export function nearestVertices(shapes: readonly Shape[], xScale: number, [x, y]: number[], count: number): Vertex[] {
  const nearest: Vertex[] = [];
  for (const { xy, pathStarts } of shapes) {
    for (let vertex = 0, path = 0; 2 * vertex < xy.length; vertex++) {
      while (vertex >= pathStarts[path + 1]) path++;
      const point = [xy[2 * vertex] * xScale, xy[2 * vertex + 1]];
      const distance = Math.hypot(point[0] - x, point[1] - y);
      if (distance > (nearest[count - 1]?.distance ?? Infinity)) continue;
      const same = nearest.find((other) => other.point[0] === point[0] && other.point[1] === point[1]);
      if (!same) nearest.push({ point, numbers: [vertex - pathStarts[path]], distance });
      else if (same.numbers.length < 4) same.numbers.push(vertex - pathStarts[path]);
      nearest.sort((a, b) => a.distance - b.distance).splice(count);
    }
  }
  return nearest;
}
