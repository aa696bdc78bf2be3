import { objectSource } from '../../src/formats/geojson/object-source.js';
import { readProperties } from '../../src/formats/source.js';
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

export function flatten(geometry) {
  let flat;
  objectSource(geometry).read({ begin() {}, feature: ({ geometries }) => ([flat] = geometries) });
  return flat;
}
