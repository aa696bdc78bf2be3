import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { converted, FORMATS } from '../convert.js';
import { counties, countries, land, maritime, plots } from '../data.js';
import { cost, countAgreed, median, messagesOf, peer, race, ratio, ringlint, RUNS, table, time } from '../measure.js';

const LAYERS = { counties, countries, maritime };
const SIZES = [100_000, 1_000_000];

/** A command for the layer as GeoJSON, and one for each other format. */
const inEachFormat = (name, file) =>
  Object.fromEntries(
    ['GeoJSON', ...FORMATS].map((format) => [
      format,
      ringlint('--preset', 'ogc', '--concurrency', '1', format === 'GeoJSON' ? file : converted(name, file, format)),
    ]),
  );

function realLayers() {
  const rows = Object.entries(LAYERS).map(([name, file]) => {
    const { geos } = race({ geos: peer('geos-wasm', file()) }, { runs: 1 });
    const results = Object.entries(race(inEachFormat(name, file())));
    const [invalid] = results.map(([format, result]) => countAgreed(result, geos, `${name} as ${format}`));
    const costs = results.map(([format, result]) => [format, cost(result)]);
    return { Layer: name, Invalid: invalid, ...Object.fromEntries(costs) };
  });
  table('Real layers in each format, under `ogc` on one thread', rows);
}

function growth() {
  const rows = SIZES.map((size) => {
    const results = Object.entries(race(inEachFormat(`plots-${size}`, plots(size))));
    for (const [format, result] of results) assert.equal(messagesOf(result).length, size / 100_000, format);
    const costs = results.map(([format, result]) => [format, cost(result)]);
    return { Plots: size.toLocaleString('en'), ...Object.fromEntries(costs) };
  });
  table('Ten times the features in each format', rows);
}

function againstGdal() {
  const file = converted('land', land(), 'GeoPackage');
  const query = ['-q', file, '-sql', 'select fid + 0 as invalid from layer where st_isvalid(geom) <> 1'];
  const pairs = Array.from({ length: RUNS }, () => {
    const { ours } = race({ ours: ringlint('--preset', 'ogc', file) }, { runs: 1 });
    const start = performance.now();
    const output = execFileSync('ogrinfo', query, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] });
    return { ours, gdal: { seconds: (performance.now() - start) / 1000, output } };
  });
  const invalid = [...new Set(messagesOf(pairs[0].ours).map(({ featureId }) => featureId))];
  const theirs = Array.from(pairs[0].gdal.output.matchAll(/invalid \(Integer\w*\) = (\d+)/g), ([, id]) => Number(id));
  assert.deepEqual(invalid, theirs, 'ringlint and GDAL disagree on land');
  const middle = (side, measure) => median(pairs.map((pair) => pair[side][measure]));
  const ours = { seconds: middle('ours', 'seconds'), megabytes: middle('ours', 'megabytes') };
  const gdal = { seconds: middle('gdal', 'seconds') };
  table('countries-land-10m as a GeoPackage', [
    {
      Invalid: invalid.length,
      '`ogc`': cost(ours),
      '`ogrinfo` with `ST_IsValid`': `${time(gdal)} (${ratio(gdal, ours)}×)`,
    },
  ]);
}

export default function formats() {
  if (spawnSync('ogr2ogr', ['--version']).status !== 0) return console.log('\nFormats were not timed: they need GDAL.');
  realLayers();
  growth();
  againstGdal();
}
