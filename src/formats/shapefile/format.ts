import type { Format } from '../format.js';

export const shapefile: Format = {
  extensions: ['shp'],
  sidecars: ['shx', 'dbf', 'prj', 'qpj', 'cpg', 'sbn', 'sbx', 'qix', 'qmd', 'shp.xml'],
  load: () => import('./reader.js'),
};
