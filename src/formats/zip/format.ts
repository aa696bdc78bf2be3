import type { Format } from '../format.js';

export const zip: Format = { extensions: ['shz'], sharedExtensions: ['zip'], load: () => import('./reader.js') };
