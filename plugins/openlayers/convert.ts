import type { Geometry as GeoJsonGeometry, Position } from 'geojson';
import type Feature from 'ol/Feature.js';
import type Circle from 'ol/geom/Circle.js';
import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import LineString from 'ol/geom/LineString.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import MultiPoint from 'ol/geom/MultiPoint.js';
import MultiPolygon from 'ol/geom/MultiPolygon.js';
import Point from 'ol/geom/Point.js';
import Polygon, { fromCircle } from 'ol/geom/Polygon.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import { geojsonValues } from '../api/built-in.js';
import type { SessionFeature } from '../../src/engine/session/session.js';
import type { Units, ValueReader } from '../../src/formats/source.js';
import type { Frame, Move } from './frame.js';

const CIRCLE_SIDES = 64;
const CLASSES = { Point, MultiPoint, LineString, MultiLineString, Polygon, MultiPolygon };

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

/** A feature as the session reads it, optionally with another geometry. */
export function toGeoJson(feature: Feature, frame: Frame, geometry = feature.getGeometry()): SessionFeature {
  const converted: SessionFeature = {
    type: 'Feature',
    id: feature.getId(),
    properties: propertiesOf(feature),
    geometry: geometry ? asJudged(geometry, frame) : null,
  };
  if (layoutOf(geometry) === 'XYM') measured.add(converted);
  return converted;
}

export function propertiesOf(feature: Feature): Record<string, unknown> {
  const properties: Record<string, unknown> = feature.getProperties();
  delete properties[feature.getGeometryName()];
  return properties;
}

export const layoutOf = (geometry: Geometry | undefined): string | undefined =>
  geometry && 'getLayout' in geometry ? (geometry as SimpleGeometry).getLayout() : undefined;

/** The geometry, or each member of a collection however deep. */
export function membersOf(geometry: Geometry | undefined): SimpleGeometry[] {
  const isCollection = geometry?.getType() === 'GeometryCollection';
  const members = isCollection
    ? (geometry as GeometryCollection).getGeometriesArrayRecursive()
    : [geometry ?? []].flat();
  return members as SimpleGeometry[];
}

function asJudged(geometry: Geometry, frame: Frame): GeoJsonGeometry {
  const [stored, dx] = [geometryOf(geometry, frame), frame.worldOffset(geometry)];
  return dx === 0 && frame.isJudgedAsStored
    ? stored
    : moved(stored, (position) => frame.toJudged(shifted(position, -dx)));
}

/** A judged geometry in the source's coordinates, `dx` to the right of the first world. */
export function asStored(geometry: GeoJsonGeometry, frame: Frame, dx = 0): GeoJsonGeometry {
  return dx === 0 && frame.isJudgedAsStored
    ? geometry
    : moved(geometry, (position) => shifted(frame.fromJudged(position), dx));
}

function geometryOf(geometry: Geometry, frame: Frame): GeoJsonGeometry {
  const type = geometry.getType();
  if (type === 'GeometryCollection')
    return {
      type,
      geometries: (geometry as GeometryCollection).getGeometriesArray().map((member) => geometryOf(member, frame)),
    };
  if (type === 'Circle') {
    // A circle is round in the view, whatever projection it is stored in.
    const { stored, view } = frame;
    return geometryOf(
      fromCircle((geometry as Circle).clone().transform(stored, view), CIRCLE_SIDES).transform(view, stored),
      frame,
    );
  }
  return {
    type: type === 'LinearRing' ? 'LineString' : type,
    coordinates: (geometry as SimpleGeometry).getCoordinates(),
  } as GeoJsonGeometry;
}

export function toOpenLayers(geometry: GeoJsonGeometry, layout?: string): Geometry {
  if (geometry.type === 'GeometryCollection')
    return new GeometryCollection(geometry.geometries.map((member) => toOpenLayers(member)));
  const Class = CLASSES[geometry.type] as new (coordinates: unknown, layout?: string) => Geometry;
  return new Class(geometry.coordinates, layout);
}

export const shifted = (position: Position, dx: number): Position =>
  dx === 0 ? position : position.with(0, position[0] + dx);

type Nested = Position | Nested[];

export function moved(geometry: GeoJsonGeometry, move: Move): GeoJsonGeometry {
  if (geometry.type === 'GeometryCollection')
    return { ...geometry, geometries: geometry.geometries.map((member) => moved(member, move)) };
  const walk = (value: Nested): Nested =>
    typeof value[0] === 'number' ? move(value as Position) : (value as Nested[]).map(walk);
  return { ...geometry, coordinates: walk(geometry.coordinates) } as GeoJsonGeometry;
}
