import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { layer } from './geojson.js';
import { exec } from './programs.js';
import { workspace } from './workspace.js';

/** The bytes that GDAL writes for some features, or for a table with a column `WKT`. By default there is no index. */
export function flatgeobuf(input, ...flags) {
  const name = typeof input === 'string' ? 'in.csv' : 'in.geojson';
  const { cwd } = workspace({ [name]: typeof input === 'string' ? input : layer(...input) });
  exec(cwd, 'ogr2ogr', ...flags, '-lco', 'SPATIAL_INDEX=NO', 'out.fgb', name);
  return readFileSync(join(cwd, 'out.fgb'));
}
