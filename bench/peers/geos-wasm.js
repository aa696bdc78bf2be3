import initGeos from 'geos-wasm';
import { geojsonToGeosGeom } from 'geos-wasm/helpers';
import { printInvalid } from './layer.js';

const geos = await initGeos({ noticeHandler() {}, errorHandler() {} });
printInvalid((geometry) => {
  const pointer = geojsonToGeosGeom(geometry, geos);
  const isValid = Boolean(pointer) && geos.GEOSisValid(pointer) === 1;
  if (pointer) geos.GEOSGeom_destroy(pointer);
  return isValid;
});
