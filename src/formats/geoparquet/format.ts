import type { Format } from '../format.js';

export const geoparquet: Format = {
  extensions: ['geoparquet'],
  sharedExtensions: ['parquet'],
  load: () => import('./reader.js'),
};
