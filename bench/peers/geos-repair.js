import { readFileSync, writeFileSync } from 'node:fs';
import initGeos from 'geos-wasm';
import { geojsonToGeosGeom, geosGeomToGeojson } from 'geos-wasm/helpers';

const STRUCTURE = 1;
const [input, output] = process.argv.slice(2);
const geos = await initGeos({ noticeHandler() {}, errorHandler() {} });
const params = geos.GEOSMakeValidParams_create();
geos.GEOSMakeValidParams_setMethod(params, STRUCTURE);
geos.GEOSMakeValidParams_setKeepCollapsed(params, 0);

const layer = JSON.parse(readFileSync(input, 'utf8'));
const repaired = [];
layer.features.forEach((feature, index) => {
  const pointer = geojsonToGeosGeom(feature.geometry, geos);
  if (geos.GEOSisValid(pointer) !== 1) {
    const valid = geos.GEOSMakeValidWithParams(pointer, params);
    feature.geometry = geosGeomToGeojson(valid, geos);
    geos.GEOSGeom_destroy(valid);
    repaired.push(index);
  }
  geos.GEOSGeom_destroy(pointer);
});
writeFileSync(output, JSON.stringify(layer));
console.log(JSON.stringify(repaired));
