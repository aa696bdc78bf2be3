import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { findProgram } from '../../test/helpers/programs.js';
import { plots } from '../data.js';
import { cost, messagesOf, peer, race, ratio, ringlint, RUNS, table } from '../measure.js';

const MAX_STRING = 2 ** 29;

function asShapefile(geojson) {
  const path = geojson.replace(/\.geojson$/, '.shp');
  if (!existsSync(path) && findProgram('ogr2ogr')) execFileSync('ogr2ogr', [path, geojson]);
  return existsSync(path) ? path : undefined;
}

export default function size() {
  const rows = [200_000, 2_000_000].map((count) => {
    const file = plots(count);
    const shp = asShapefile(file);
    const bytes = statSync(file).size;
    const { ours, parse, shapefile } = race(
      {
        ours: ringlint('--preset', 'ogc', file),
        ...(bytes < MAX_STRING && { parse: peer('json-parse', file) }),
        ...(shp && { shapefile: ringlint('--preset', 'ogc', shp) }),
      },
      { runs: Math.min(RUNS, 3) },
    );
    for (const result of shapefile ? [ours, shapefile] : [ours])
      assert.equal(messagesOf(result).length, count / 100_000);
    return {
      Plots: count.toLocaleString('en'),
      GeoJSON: `${Math.round(bytes / 1e6)} MB`,
      ringlint: cost(ours),
      '`JSON.parse` alone': parse ? `${cost(parse)} (${ratio(parse, ours)}×)` : 'too long for a string',
      'ringlint on the shapefile': shapefile ? cost(shapefile) : 'needs ogr2ogr',
    };
  });
  table('Many small features under `ogc`', rows);
}
