import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { counties, countries, maritime } from '../data.js';
import { cost, costBeside, peer, race, ringlint, table } from '../measure.js';

const LAYERS = {
  'us-atlas counties': counties,
  'world-atlas countries': countries,
  'countries-maritime-10m': maritime,
};

export default function repair() {
  const folder = mkdtempSync(join(tmpdir(), 'ringlint-bench-'));
  const rows = Object.entries(LAYERS).map(([name, file]) => {
    const { ours, geos } = race({
      ours: ringlint('--preset', 'ogc', '--repair', '--out-dir', folder, file()),
      geos: peer('geos-repair', file(), join(folder, 'geos.json')),
    });
    const [{ repairs, unrepaired }] = JSON.parse(ours.output);
    const indexesOf = (list) => [...new Set(list.map(({ featureIndex }) => featureIndex))].sort((a, b) => a - b);
    assert.deepEqual(indexesOf([...repairs, ...unrepaired]), JSON.parse(geos.output));
    const { check } = race({ check: peer('geos-wasm', join(folder, relative('.', file()))) }, { runs: 1 });
    assert.deepEqual(JSON.parse(check.output), indexesOf(unrepaired), `GEOS faults a repair of ${name}`);
    return {
      Layer: name,
      Repaired: indexesOf(repairs).length,
      Left: unrepaired.length,
      ringlint: cost(ours),
      '`geos-wasm`': costBeside(ours, geos),
    };
  });
  rmSync(folder, { recursive: true });
  table('Reading, repairing and writing a layer', rows);
}
