import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { build } from 'rolldown';
import { land, maritime } from '../data.js';
import {
  cost,
  costBeside,
  countAgreed,
  here,
  median,
  peer,
  race,
  ratio,
  ringlint,
  RUNS,
  table,
  time,
} from '../measure.js';

const LAYERS = { 'countries-maritime-10m, 38 MB': maritime, 'countries-land-10m, 168 MB': land };
const PYTHON = ['python3', '/usr/bin/python3'].find(
  (python) => spawnSync(python, ['-c', 'import shapely']).status === 0,
);

function checksAlone(file, script) {
  const run = (program, path) => JSON.parse(spawnSync(program, [path, file]).stdout);
  const pairs = Array.from({ length: Math.min(RUNS, 3) }, () => [
    run(process.execPath, script),
    run(PYTHON, here('peers/native-geos.py')),
  ]);
  assert.equal(pairs[0][0].invalid, pairs[0][1].invalid);
  const [ours, geos] = [0, 1].map((side) => ({ seconds: median(pairs.map((pair) => pair[side].seconds)) }));
  return { ringlint: time(ours), 'Native GEOS': `${time(geos)} (${ratio(geos, ours)}×)` };
}

export default async function large() {
  const rows = Object.entries(LAYERS).map(([name, file]) => {
    const { ours, recommended, parse, geos } = race({
      ours: ringlint('--preset', 'ogc', file()),
      recommended: ringlint(file()),
      parse: peer('json-parse', file()),
      geos: peer('geos-wasm', file()),
    });
    return {
      Layer: name,
      Invalid: countAgreed(ours, geos, name),
      '`ogc`': cost(ours),
      '`recommended`': costBeside(ours, recommended),
      '`JSON.parse` alone': costBeside(ours, parse),
      '`geos-wasm`': costBeside(ours, geos),
    };
  });
  table('Large files', rows);

  if (!PYTHON) return console.log('\nThe check alone was not timed: it needs Python with shapely.');
  const script = here('data/validity-alone.cjs');
  await build({ input: here('validity-alone.js'), platform: 'node', output: { file: script, format: 'cjs' } });
  table(
    'The validity check alone, on one thread',
    Object.entries(LAYERS).map(([name, file]) => ({ Layer: name, ...checksAlone(file(), script) })),
  );
}
