import { isRecord } from '../../util/collections.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { nameAmong, needsName } from '../names.js';
import type { FeatureRef, LayerSource, Location } from '../source.js';
import { ESRI_JSON, foreignFormat, isEsriFeature } from './foreign.js';
import { isObject } from './members.js';
import {
  collectionProblems,
  declaredBox,
  geojsonFacts,
  isCollection,
  isLoneFeature,
  readFeature,
} from './structure.js';

/** GeoJSON that is parsed already. */
export function objectSource(root: unknown): LayerSource {
  const collection = isObject(root) && isCollection(root) ? root : undefined;
  const features: unknown[] = !collection ? [root] : Array.isArray(collection.features) ? collection.features : [];
  return {
    noun: 'feature',
    read(sink) {
      sink.begin(geojsonFacts(isObject(root) ? root.crs : undefined));
      const foreign =
        isObject(root) &&
        (foreignFormat(root, (key) => key in root) ??
          (root.type === undefined && isEsriFeature(features[0]) && ESRI_JSON));
      if (foreign) return sink.failure({ message: foreign });
      if (collection) for (const problem of collectionProblems(collection)) sink.problem(problem);
      const builder = new GeometryBuilder();
      for (let index = 0; index < features.length; index++) {
        const ref: FeatureRef = { layer: sink.layer, index, id: undefined, start: 0, end: 0 };
        if (!collection && !isLoneFeature(root)) ref.isWholeFile = true;
        sink.feature(readFeature(features[index], ref, !collection, builder));
      }
      if (collection) sink.endGroup?.(declaredBox(collection, ''));
    },
    locate: (places) =>
      places.map(({ ref, pointer }) => {
        if (!ref) return { pointer };
        const prefix = collection ? `/features/${ref.index}` : '';
        return locateInObject(features[ref.index], ref, prefix + (pointer ?? ''));
      }),
  };
}

export function locateInObject(feature: unknown, ref: FeatureRef, pointer: string | undefined): Location {
  const properties = needsName(ref) && isRecord(feature) ? feature.properties : undefined;
  return { pointer, name: isRecord(properties) ? nameAmong(properties) : undefined };
}
