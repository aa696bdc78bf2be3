import type { Format } from '../format.js';

export const zip: Format = {
  extensions: ['shz'],
  sharedExtensions: ['zip'],
  isArchive: true,
  load: () => import('./reader.js'),
};
