import type { Format } from '../format.js';

export const csv: Format = {
  extensions: [],
  ambiguousExtensions: ['csv', 'tsv'],
  load: () => import('./reader.js'),
};
