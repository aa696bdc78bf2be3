import assert from 'node:assert/strict';
import { parcelGrid } from '../../test/helpers/grids.js';
import { counties, layerFile } from '../data.js';
import { cost, costBeside, here, messagesOf, peer, race, ringlint, RUNS, table } from '../measure.js';

const VALIDITY =
  /^(no-(self-intersection|degenerate-geometry|nested-holes|overlapping-parts)|holes-inside-shell|connected-interior|closed-rings)$/;

/** GEOS may mark only one feature of an overlap. It leaves invalid ones out, and also marks vertices that do not match. */
function countAgreed(ours, geos, verticesMatch) {
  const { invalid, marked } = JSON.parse(geos.output);
  const messages = messagesOf(ours);
  const faulted = messages.filter(({ ruleId }) => VALIDITY.test(ruleId)).map(({ featureIndex }) => featureIndex);
  assert.deepEqual([...new Set(faulted)], invalid);
  const pairs = messages
    .filter(({ messageId }) => messageId === 'overlap')
    .map(({ featureIndex, related }) => [featureIndex, related[0].featureIndex]);
  assert.ok(pairs.every((pair) => pair.some((index) => marked.includes(index) || invalid.includes(index))));
  if (verticesMatch) assert.ok(marked.every((index) => pairs.some((pair) => pair.includes(index))));
  return pairs.length;
}

export default function coverage() {
  const rows = [
    ['100,000 parcels', layerFile('parcels-100000', () => parcelGrid(100_000, 997)), true, RUNS],
    ['us-atlas counties', counties(), false, 3 * RUNS],
  ].map(([name, file, verticesMatch, runs]) => {
    const { ours, geos, mapshaper } = race(
      {
        ours: ringlint('--preset', 'coverage', file),
        geos: peer('geos-coverage', file),
        mapshaper: [here('node_modules/mapshaper/bin/mapshaper'), file, '-check-geometry', '-quiet'],
      },
      { runs },
    );
    return {
      Layer: name,
      Overlaps: countAgreed(ours, geos, verticesMatch),
      ringlint: cost(ours),
      '`geos-wasm`': costBeside(ours, geos),
      mapshaper: costBeside(ours, mapshaper),
    };
  });
  table('Whole runs under `coverage`', rows);
}
