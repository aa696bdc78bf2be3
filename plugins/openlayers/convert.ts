import type { Geometry as GeoJsonGeometry, Position } from 'geojson';
import type { Coordinate } from 'ol/coordinate.js';
import { getCenter, getWidth } from 'ol/extent.js';
import type Feature from 'ol/Feature.js';
import type Circle from 'ol/geom/Circle.js';
import type Geometry from 'ol/geom/Geometry.js';
import type GeometryCollection from 'ol/geom/GeometryCollection.js';
import { fromCircle } from 'ol/geom/Polygon.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import { getUserProjection } from 'ol/proj.js';
import type Projection from 'ol/proj/Projection.js';
import { geojsonValues } from '../../built-in.js';
import type { SessionFeature } from '../../src/engine/session/session.js';
import type { Units, ValueReader } from '../../src/formats/source.js';

const CIRCLE_SIDES = 64;

/** GeoJSON has no way to say that a third ordinate is M rather than Z. */
const measured = new WeakSet<object>();

export function measureAwareReader(units: Units): ValueReader {
  const reader = geojsonValues(units);
  return {
    ...reader,
    read(value, ref) {
      const source = reader.read(value, ref);
      if (!measured.has(value as object)) return source;
      return {
        ...source,
        geometries: source.geometries.map((geometry) => ({ ...geometry, z: undefined, m: geometry.z })),
      };
    },
  };
}

/** How far right of the first world a geometry was drawn, on a map that repeats. Taking that off is exact. */
export function worldOffset(geometry: Geometry | undefined, wrapping: Projection | undefined): number {
  if (!geometry || !wrapping) return 0;
  const [world, extent] = [wrapping.getExtent(), geometry.getExtent()];
  if (extent[0] < world[2] && extent[2] > world[0]) return 0;
  return getWidth(world) * Math.round((getCenter(extent)[0] - getCenter(world)[0]) / getWidth(world)) || 0;
}

/** A feature as the session reads it, optionally with another geometry. Coordinates stay as they are stored. */
export function toGeoJson(
  feature: Feature,
  wrapping: Projection | undefined,
  view: Projection,
  geometry = feature.getGeometry(),
): SessionFeature {
  const converted: SessionFeature = {
    type: 'Feature',
    id: feature.getId(),
    properties: propertiesOf(feature),
    geometry: geometry ? shifted(geometryOf(geometry, view), -worldOffset(geometry, wrapping)) : null,
  };
  if (geometry && 'getLayout' in geometry && (geometry as SimpleGeometry).getLayout() === 'XYM')
    measured.add(converted);
  return converted;
}

export function propertiesOf(feature: Feature): Record<string, unknown> {
  const properties: Record<string, unknown> = feature.getProperties();
  delete properties[feature.getGeometryName()];
  return properties;
}

function geometryOf(geometry: Geometry, view: Projection): GeoJsonGeometry {
  const type = geometry.getType();
  if (type === 'GeometryCollection')
    return {
      type,
      geometries: (geometry as GeometryCollection).getGeometriesArray().map((member) => geometryOf(member, view)),
    };
  if (type === 'Circle') {
    // A circle is round in the view, whatever projection it is stored in.
    const stored = getUserProjection() ?? view;
    return geometryOf(
      fromCircle((geometry as Circle).clone().transform(stored, view), CIRCLE_SIDES).transform(view, stored),
      view,
    );
  }
  return {
    type: type === 'LinearRing' ? 'LineString' : type,
    coordinates: (geometry as SimpleGeometry).getCoordinates(),
  } as GeoJsonGeometry;
}

type Nested = Position | Nested[];

export function shifted(geometry: GeoJsonGeometry, dx: number): GeoJsonGeometry {
  if (dx === 0) return geometry;
  if (geometry.type === 'GeometryCollection')
    return { ...geometry, geometries: geometry.geometries.map((member) => shifted(member, dx)) };
  const shift = (value: Nested): Nested =>
    typeof value[0] === 'number' ? (value as Coordinate).with(0, value[0] + dx) : (value as Nested[]).map(shift);
  return { ...geometry, coordinates: shift(geometry.coordinates) } as GeoJsonGeometry;
}
