import type { Geometry as GeoJsonGeometry } from 'geojson';
import Feature from 'ol/Feature.js';
import type { FeatureLike } from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import LineString from 'ol/geom/LineString.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import MultiPoint from 'ol/geom/MultiPoint.js';
import MultiPolygon from 'ol/geom/MultiPolygon.js';
import Point from 'ol/geom/Point.js';
import Polygon from 'ol/geom/Polygon.js';
import VectorLayer from 'ol/layer/Vector.js';
import VectorSource from 'ol/source/Vector.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style, { toFunction } from 'ol/style/Style.js';
import type { StyleLike } from 'ol/style/Style.js';
import type { Message } from '../../src/engine/findings/message.js';

export interface MarkerStyles {
  readonly error?: StyleLike;
  readonly warning?: StyleLike;
}

const CLASSES = { Point, MultiPoint, LineString, MultiLineString, Polygon, MultiPolygon };

function toOpenLayers(geometry: GeoJsonGeometry): Geometry {
  if (geometry.type === 'GeometryCollection') return new GeometryCollection(geometry.geometries.map(toOpenLayers));
  return new (CLASSES[geometry.type] as new (coordinates: unknown) => Geometry)(geometry.coordinates);
}

/** Warnings are dashed and smaller, so that colour is not all that tells them from errors. */
function defaultStyle(rgb: string, isError: boolean): Style[] {
  const fill = new Fill({ color: `rgba(${rgb}, 0.3)` });
  const stroke = new Stroke({ color: `rgb(${rgb})`, width: isError ? 3 : 2, lineDash: isError ? undefined : [4, 4] });
  const halo = new Stroke({ color: 'rgba(255, 255, 255, 0.85)', width: isError ? 6 : 4 });
  const radius = isError ? 9 : 7;
  return [
    new Style({ stroke: halo, image: new CircleStyle({ radius, stroke: halo }), zIndex: isError ? 2 : 0 }),
    new Style({ stroke, fill, image: new CircleStyle({ radius, stroke, fill }), zIndex: isError ? 3 : 1 }),
  ];
}

class Marker extends Feature {
  constructor(
    private readonly finding: { readonly message: Message },
    properties: object,
  ) {
    super(properties);
  }

  /** A message may name a feature by its index, which changes as others go. */
  override get(key: string): unknown {
    return key === 'message' ? this.finding.message.message : super.get(key);
  }
}

/** Select and Translate would otherwise take a marker, rather than the feature under it that needs mending. */
class UntouchableLayer extends VectorLayer {
  override createRenderer(): ReturnType<VectorLayer['createRenderer']> {
    return Object.assign(super.createRenderer(), { forEachFeatureAtCoordinate: () => undefined });
  }
}

/** The overlay that marks faults. It is a layer of its own, since restyling a feature would end a drag on it. */
export class Markers {
  readonly layer: VectorLayer;
  private readonly source: VectorSource;
  private readonly shown = new Map<object, Feature>();

  constructor(
    { error = defaultStyle('220, 38, 38', true), warning = defaultStyle('217, 119, 6', false) }: MarkerStyles,
    wrapX: boolean,
  ) {
    const [errorStyle, warningStyle] = [toFunction(error), toFunction(warning)];
    this.source = new VectorSource({ wrapX });
    this.layer = new UntouchableLayer({
      source: this.source,
      style: (marker: FeatureLike, resolution) =>
        (marker.get('severity') === 2 ? errorStyle : warningStyle)(marker, resolution),
    });
  }

  show(findings: Iterable<{ readonly message: Message }>): void {
    const markers: Feature[] = [];
    for (const finding of findings) {
      if (this.shown.has(finding)) continue;
      const { geometry, severity, ruleId } = finding.message;
      if (!geometry) continue;
      markers.push(new Marker(finding, { geometry: toOpenLayers(geometry), severity, ruleId }));
      this.shown.set(finding, markers.at(-1)!);
    }
    if (markers.length > 0) this.source.addFeatures(markers);
  }

  hide(findings: Iterable<object>): void {
    const markers: Feature[] = [];
    for (const finding of findings) {
      const marker = this.shown.get(finding);
      if (marker && this.shown.delete(finding)) markers.push(marker);
    }
    if (this.shown.size === 0) this.source.clear(true);
    else if (markers.length > 0) this.source.removeFeatures(markers);
  }

  clear(): void {
    this.hide([...this.shown.keys()]);
  }
}
