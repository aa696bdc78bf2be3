import type { Format } from '../format.js';

export const csv: Format = {
  extensions: [],
  sharedExtensions: ['csv', 'tsv'],
  load: () => import('./reader.js'),
};
