import { fixedGeometry, withPathFixes } from '../../formats/fix.js';
import type { Fix } from '../../formats/fix.js';
import type { EditableLayer } from '../../formats/format.js';
import type { LayerFacts, LayerRef, SourceFeature, SourceGeometry, ValueReader } from '../../formats/source.js';

/** Some of a session's features, as a layer that can be mended. It needs no format's writer. */
export function editableValues(
  values: readonly unknown[],
  reader: ValueReader,
): EditableLayer<readonly SourceFeature[]> {
  const layer: LayerRef = { noun: 'feature' };
  const features = values.map((value, index) => reader.read(value, { layer, index, id: undefined, start: 0, end: 0 }));
  return editableFeatures(features, reader.facts);
}

function editableFeatures(
  features: readonly SourceFeature[],
  facts: LayerFacts,
): EditableLayer<readonly SourceFeature[]> {
  return {
    content: features,
    source: {
      noun: 'feature',
      read(sink) {
        sink.begin(facts);
        for (const feature of features) sink.feature({ ...feature, ref: { ...feature.ref, layer: sink.layer } });
      },
      locate: (places) => places.map(() => ({})),
    },
    withFixes(fixes) {
      const fixed = features.map((feature, index) => {
        const own = fixes.filter(({ ref }) => ref.index === index);
        return own.length > 0
          ? { ...feature, geometries: feature.geometries.map((one) => withFixes(one, own)) }
          : feature;
      });
      return editableFeatures(fixed, facts);
    },
  };
}

function withFixes(geometry: SourceGeometry, fixes: readonly Fix[]): SourceGeometry {
  const repair = fixes.filter((fix) => fix.altersShape).find(({ pointer }) => pointer === geometry.pointer);
  const ofPaths = fixes
    .filter((fix) => !fix.altersShape)
    .filter(({ pointer }) => pointer.startsWith(`${geometry.pointer}/coordinates`));
  return repair || ofPaths.length > 0 ? fixedGeometry(geometry, repair ?? withPathFixes(geometry, ofPaths)) : geometry;
}
