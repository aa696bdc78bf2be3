import type { Format } from '../format.js';

export const zip: Format = {
  extensions: ['shz'],
  ambiguousExtensions: ['zip'],
  isArchive: true,
  load: () => import('./reader.js'),
};
