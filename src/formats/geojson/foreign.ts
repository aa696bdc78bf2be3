import { isObject } from './members.js';
import type { Members } from './members.js';

const ESRI_KEYS = ['geometryType', 'spatialReference', 'fields', 'attributes', 'rings', 'paths'];
export const ESRI_JSON = 'This is Esri JSON, not GeoJSON: ask the server for f=geojson, or convert it with ogr2ogr';

/** Says so if a document is one of the JSON formats that get mistaken for GeoJSON. */
export function foreignFormat(root: Members, has: (key: string) => boolean): string | undefined {
  if (root.type === 'Topology')
    return 'This is TopoJSON, not GeoJSON: name the file .topojson, or convert it with topo2geo';
  return root.type === undefined && ESRI_KEYS.some(has) ? ESRI_JSON : undefined;
}

export const isEsriFeature = (item: unknown): boolean =>
  isObject(item) && item.type === undefined && item.attributes !== undefined;
