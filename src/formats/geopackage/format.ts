import type { Format } from '../format.js';

export const geopackage: Format = {
  extensions: ['gpkg'],
  sidecars: ['gpkg-wal', 'gpkg-shm', 'gpkg-journal'],
  usesWebAssembly: true,
  load: () => import('./reader.js'),
};
