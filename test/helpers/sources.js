import { registryOf } from '../../plugins/node/formats.js';
import { bytesSource } from '../../src/formats/bytes.js';
import { objectSource } from '../../src/formats/geojson/object-source.js';
import { readProperties } from '../../src/formats/source.js';
import { memoryStore } from '../../src/formats/store.js';
import { toGeoJson } from '../../src/geometry/to-geojson.js';

/** All that a source gives, as plain values. */
export function readAll(source) {
  let all;
  source.read({
    begin: (facts) => (all = { facts, features: [], problems: [], failures: [] }),
    feature: ({ ref: { index, id }, geometries, properties, problems }) =>
      all.features.push({
        index,
        id,
        geometries: geometries.map(toGeoJson),
        properties: readProperties(properties),
        problems,
      }),
    problem: ({ message }) => all.problems.push(message),
    failure: ({ message }) => all.failures.push(message),
  });
  return all;
}

/** The same for each layer of a file, or just the `failures` of one that cannot be opened. */
export async function readLayers(path, bytes, sidecars = {}) {
  const layers = [];
  const files = Object.entries({ [path]: bytes, ...sidecars }).map(([name, own]) => [
    name,
    bytesSource(new Uint8Array(own)),
  ]);
  await registryOf().visitLayers(path, memoryStore(new Map(files)), {
    read: ({ name, source }) => void layers.push({ name, ...readAll(source) }),
    fail: (cause, name) => layers.push({ name, features: [], failures: [cause] }),
  });
  return layers;
}

export function flatten(geometry) {
  let flat;
  objectSource(geometry).read({ begin() {}, feature: ({ geometries }) => ([flat] = geometries) });
  return flat;
}
