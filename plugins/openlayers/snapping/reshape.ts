// Takes the geometries of OpenLayers through the kernel's routines that add and move vertices.
import type { Coordinate } from 'ol/coordinate.js';
import type Geometry from 'ol/geom/Geometry.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import { multiPolygonOf, pointAt } from '../../../src/geometry/flat-geometry.js';
import type { FlatGeometry, SimpleType } from '../../../src/geometry/flat-geometry.js';
import { membersOf } from '../convert.js';

/** How many arrays the coordinates of each type lack of being a MultiPolygon's. */
const WRAPS = { Point: 3, MultiPoint: 2, LineString: 2, MultiLineString: 1, Polygon: 1, MultiPolygon: 0 };

/** A copy with what `change` makes of each member but a circle; the geometry itself if that changes none. */
export function reshaped(geometry: Geometry, change: (flat: FlatGeometry, member: number) => FlatGeometry): Geometry {
  let copy: Geometry | undefined;
  for (const [index, member] of membersOf(geometry).entries()) {
    if (member.getType() === 'Circle') continue;
    const before = flatten(member);
    const after = change(before, index);
    if (after === before) continue;
    copy ??= geometry.clone();
    membersOf(copy)[index].setCoordinates(coordinatesOf(after), member.getLayout());
  }
  return copy ?? geometry;
}

/** The M of the layout XYM is held as `z`, which comes to the same here. */
function flatten(member: SimpleGeometry): FlatGeometry {
  const type = member.getType().replace('LinearRing', 'LineString') as SimpleType;
  let parts = member.getCoordinates() as unknown[];
  for (let i = 0; i < WRAPS[type]; i++) parts = [parts];
  const [flat, stride] = [member.getFlatCoordinates(), member.getStride()];
  const ordinates = (axis: number): Float64Array | undefined =>
    axis < stride ? Float64Array.from({ length: flat.length / stride }, (_, i) => flat[i * stride + axis]) : undefined;
  return { ...multiPolygonOf(parts as Coordinate[][][]), type, z: ordinates(2), m: ordinates(3) };
}

/** Unlike GeoJSON, a position keeps an ordinate that is `NaN`, since all have one stride. */
function coordinatesOf({ type, xy, z, m, pathStarts, partStarts }: FlatGeometry): unknown[] {
  const others = [z, m].filter((ordinates) => ordinates !== undefined);
  const positions = Array.from({ length: xy.length / 2 }, (_, vertex) => [
    ...pointAt(xy, vertex),
    ...others.map((ordinates) => ordinates[vertex]),
  ]);
  let coordinates: unknown[] = split(split(positions, pathStarts), partStarts);
  for (let i = 0; i < WRAPS[type]; i++) coordinates = coordinates[0] as unknown[];
  return coordinates;
}

const split = <Item>(items: Item[], starts: readonly number[]): Item[][] =>
  starts.slice(1).map((end, i) => items.slice(starts[i], end));
