import { firstWhere, isRecord } from '../../util/collections.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { nameAmong, needsName } from '../names.js';
import type { FeatureRef, LayerSource, Location } from '../source.js';
import { readEmbedding } from './embedded.js';
import { ESRI_JSON, foreignFormat, isEsriFeature } from './foreign.js';
import { Places, PlaceSystem } from './json-fg.js';
import { isObject } from './members.js';
import type { Members } from './members.js';
import {
  BARE_ARRAY,
  collectionProblems,
  declaredBox,
  geojsonFacts,
  isCollection,
  isGeoJsonObject,
  isLoneFeature,
} from './structure.js';

/** The root, or an item of a bare array. */
export interface Document {
  readonly pointer: string;
  readonly collection: Members | undefined;
  readonly features: readonly unknown[];
  /** The index in the layer of the first of them. */
  readonly first: number;
}

const isBareArray = (root: unknown): root is unknown[] =>
  Array.isArray(root) && isObject(root[0]) && isGeoJsonObject(root[0]);

export function documentsOf(root: unknown): Document[] {
  let count = 0;
  return Array.from(isBareArray(root) ? root : [root], (value, i) => {
    const collection = isObject(value) && isCollection(value) ? value : undefined;
    const features: unknown[] = !collection ? [value] : Array.isArray(collection.features) ? collection.features : [];
    count += features.length;
    return { pointer: value === root ? '' : `/${i}`, collection, features, first: count - features.length };
  });
}

/** A feature by its index in the layer, with the JSON Pointer to it. */
export function featureIn(
  documents: readonly Document[],
  index: number,
): { value: unknown; pointer: string; document: Document } {
  const document = documents[firstWhere(documents.length, (i) => documents[i].first > index) - 1];
  const { pointer, collection, features, first } = document;
  return {
    value: features[index - first],
    pointer: collection ? `${pointer}/features/${index - first}` : pointer,
    document,
  };
}

/** GeoJSON that is parsed already. */
export function objectSource(root: unknown): LayerSource {
  const documents = documentsOf(root);
  return {
    noun: 'feature',
    read(sink) {
      const [
        {
          collection: outer,
          features: [first],
        },
      ] = documents;
      const places = new Places(sink);
      places.system = outer?.coordRefSys === undefined ? undefined : new PlaceSystem(outer.coordRefSys);
      const head = outer ?? first;
      sink.begin(places.factsFrom(first) ?? geojsonFacts(isObject(head) ? head.crs : undefined));
      const foreign =
        isObject(root) &&
        (foreignFormat(root, (key) => key in root) ?? (root.type === undefined && isEsriFeature(first) && ESRI_JSON));
      if (foreign) return sink.failure({ message: foreign });
      const isWholeFile = !outer && !isLoneFeature(first);
      if (isBareArray(root)) sink.problem(BARE_ARRAY);
      const builder = new GeometryBuilder();
      for (const { pointer, collection, features, first: start } of documents) {
        if (collection && start > 0) sink.endGroup?.(undefined);
        for (const problem of collection ? collectionProblems(collection) : [])
          sink.problem({ ...problem, pointer: pointer + problem.pointer! });
        for (let i = 0; i < features.length; i++) {
          const ref: FeatureRef = { layer: sink.layer, index: start + i, id: undefined, start: 0, end: 0 };
          if (isWholeFile) ref.isWholeFile = true;
          const embedding = isWholeFile ? readEmbedding(root, ref) : undefined;
          sink.feature(embedding ?? places.read(features[i], ref, !collection, builder));
        }
        if (collection) sink.endGroup?.(places.areUsed ? undefined : declaredBox(collection, pointer));
      }
    },
    locate: (places) =>
      places.map(({ ref, pointer }) => {
        if (!ref) return { pointer };
        const feature = featureIn(documents, ref.index);
        return locateInObject(feature.value, ref, feature.pointer + (pointer ?? ''));
      }),
  };
}

export function locateInObject(feature: unknown, ref: FeatureRef, pointer: string | undefined): Location {
  const properties = needsName(ref) && isRecord(feature) ? feature.properties : undefined;
  return { pointer, name: isRecord(properties) ? nameAmong(properties) : undefined };
}
