// Prints the indexes of the features that are invalid, and of those that GEOS's coverage check marks among the rest.
import initGeos from 'geos-wasm';
import { geojsonToGeosGeom } from 'geos-wasm/helpers';
import { readLayer } from './layer.js';

const GEOMETRY_COLLECTION = 7;
const geos = await initGeos({ noticeHandler() {}, errorHandler() {} });
const { Module } = geos;
const [invalid, valid] = [[], []];
readLayer().features.forEach(({ geometry }, index) => {
  const pointer = geojsonToGeosGeom(geometry, geos);
  if (pointer && geos.GEOSisValid(pointer) === 1) valid.push({ index, pointer });
  else invalid.push(index);
});
const list = Module._malloc(4 * valid.length + 4);
Module.HEAPU32.set(
  valid.map(({ pointer }) => pointer),
  list / 4,
);
const result = list + 4 * valid.length;
geos.GEOSCoverageIsValid(geos.GEOSGeom_createCollection(GEOMETRY_COLLECTION, list, valid.length), 0, result);
const edges = Module.HEAPU32[result / 4];
const marked = valid.filter((_, i) => geos.GEOSisEmpty(geos.GEOSGetGeometryN(edges, i)) !== 1);
console.log(JSON.stringify({ invalid, marked: marked.map(({ index }) => index) }));
