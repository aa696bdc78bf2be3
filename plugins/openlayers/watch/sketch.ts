// What a Draw interaction's sketch stands for. It holds the cursor as a vertex, and closes a ring ahead of the user.
import type { Coordinate } from 'ol/coordinate.js';
import type Geometry from 'ol/geom/Geometry.js';
import LineString from 'ol/geom/LineString.js';
import Polygon from 'ol/geom/Polygon.js';
import type Draw from 'ol/interaction/Draw.js';
import type VectorLayer from 'ol/layer/Vector.js';
import type VectorSource from 'ol/source/Vector.js';

/** Not all tools that draw are a Draw. */
export type Drawing = Partial<Pick<Draw, 'getOverlay'>>;

/** The ring so far, up to the cursor; undefined if the shape is made by a function, as a box or a circle is. */
export function openPath(draw: Drawing, sketch: Geometry | undefined): Coordinate[] | undefined {
  if (sketch?.getType() !== 'Polygon' || !draw.getOverlay) return undefined;
  const [ring = []] = (sketch as Polygon).getCoordinates();
  const helpers = (draw.getOverlay() as VectorLayer<VectorSource>).getSource()?.getFeatures() ?? [];
  // Draw shows the clicked points as a line too. For a shape made by a function, that line is the whole ring.
  const line = helpers.map((helper) => helper.getGeometry()).find((geometry) => geometry?.getType() === 'LineString');
  const points = (line as LineString | undefined)?.getCoordinates();
  const follows = points?.slice(0, -1).every(([x, y], i) => x === ring[i]?.[0] && y === ring[i]?.[1]);
  return follows && points!.length < ring.length ? ring.slice(0, -1) : undefined;
}

/** The geometry that finishing now would give. The cursor goes by its index, since it need not repeat a vertex. */
export function finished(draw: Drawing, sketch: Geometry | undefined): Geometry | undefined {
  const path = openPath(draw, sketch);
  if (path) return new Polygon([[...path.slice(0, -1), path[0]]], (sketch as Polygon).getLayout());
  const points = sketch?.getType() === 'LineString' ? (sketch as LineString).getCoordinates() : [];
  return points.length > 2 ? new LineString(points.slice(0, -1), (sketch as LineString).getLayout()) : sketch;
}
