import { GeometryBuilder } from '../geometry-builder.js';
import { nameAmong } from '../names.js';
import type { LayerSource, Properties } from '../source.js';
import { ESRI_JSON, foreignFormat, isEsriFeature } from './foreign.js';
import { isObject } from './members.js';
import { collectionProblems, geojsonFacts, isCollection, readFeature } from './structure.js';

/** GeoJSON that is parsed already. */
export function objectSource(root: unknown): LayerSource {
  const collection = isObject(root) && isCollection(root) ? root : undefined;
  const features: unknown[] = !collection ? [root] : Array.isArray(collection.features) ? collection.features : [];
  return {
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
        sink.feature(readFeature(features[index], { index, id: undefined, start: 0, end: 0 }, !collection, builder));
      }
    },
    locate: (places) =>
      places.map(({ ref, pointer }) => {
        if (!ref) return { pointer };
        const prefix = collection ? `/features/${ref.index}` : '';
        return {
          pointer: prefix + (pointer ?? ''),
          name: ref.id === undefined ? nameOf(features[ref.index]) : undefined,
        };
      }),
  };
}

export function nameOf(feature: unknown): string | number | undefined {
  return isObject(feature) && isObject(feature.properties)
    ? nameAmong(feature.properties as unknown as Properties)
    : undefined;
}
