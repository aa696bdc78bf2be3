import type { Format } from '../format.js';

export const flatgeobuf: Format = {
  extensions: ['fgb'],
  load: () => import('./reader.js'),
};
