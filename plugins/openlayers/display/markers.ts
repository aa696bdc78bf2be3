import type { Extent } from 'ol/extent.js';
import Feature from 'ol/Feature.js';
import type { FeatureLike } from 'ol/Feature.js';
import type Draw from 'ol/interaction/Draw.js';
import VectorLayer from 'ol/layer/Vector.js';
import VectorSource from 'ol/source/Vector.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style, { toFunction } from 'ol/style/Style.js';
import type { StyleLike } from 'ol/style/Style.js';
import type { Message } from '../../../src/engine/findings/message.js';
import { toOpenLayers } from '../convert.js';
import { isExcused } from '../editor-config.js';

/** A vector layer, by a name that holds in ol 9 and 10, whose type parameters differ. */
export type MarkerLayer = ReturnType<Draw['getOverlay']>;

export interface MarkerStyles {
  readonly error?: StyleLike;
  readonly warning?: StyleLike;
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

/** A fault as it is marked. Its message and text are worked out when asked for, as they may name a feature's index. */
export interface Mark {
  readonly message: () => Message;
  readonly text: () => string;
}

class Marker extends Feature {
  constructor(
    readonly mark: Mark,
    properties: object,
  ) {
    super(properties);
  }

  override get(key: string): unknown {
    return key === 'message' ? this.mark.text() : super.get(key);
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
  readonly layer: MarkerLayer;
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

  show<Finding extends object>(findings: Iterable<Finding>, markOf: (finding: Finding) => Mark): void {
    const markers: Feature[] = [];
    for (const finding of findings) {
      if (this.shown.has(finding)) continue;
      const mark = markOf(finding);
      const { geometry, severity, ruleId } = mark.message();
      if (!geometry || isExcused(ruleId)) continue;
      markers.push(new Marker(mark, { geometry: toOpenLayers(geometry), severity, ruleId }));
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
    else for (const marker of markers) this.source.removeFeature(marker);
  }

  /** The faults that are marked in a small extent. Points come first, as they are harder to aim at. */
  within(extent: Extent): Mark[] {
    const markers: Marker[] = [];
    this.source.forEachFeatureIntersectingExtent(extent, (marker) => void markers.push(marker as Marker));
    const isPoint = (marker: Marker): number => Number(marker.getGeometry()!.getType() === 'Point');
    return markers.sort((a, b) => isPoint(b) - isPoint(a)).map(({ mark }) => mark);
  }

  clear(): void {
    this.hide([...this.shown.keys()]);
  }
}
