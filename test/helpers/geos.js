import initGeos from 'geos-wasm';
import { geojsonToGeosGeom } from 'geos-wasm/helpers';

export const geos = await initGeos({ noticeHandler() {}, errorHandler() {} });

/** Lends `use` GEOS's copies of some GeoJSON geometries. */
export function withGeos(geometries, use) {
  const pointers = geometries.map((geometry) => geojsonToGeosGeom(geometry, geos));
  try {
    return use(...pointers);
  } finally {
    for (const pointer of pointers) if (pointer) geos.GEOSGeom_destroy(pointer);
  }
}

export const isValidInGeos = (geometry) => withGeos([geometry], (own) => Boolean(own) && geos.GEOSisValid(own) === 1);
