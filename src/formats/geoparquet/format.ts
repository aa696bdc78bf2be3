import type { Format } from '../format.js';

export const geoparquet: Format = {
  extensions: ['geoparquet'],
  ambiguousExtensions: ['parquet'],
  load: () => import('./reader.js'),
};
