import assert from 'node:assert/strict';
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sketchedParcels } from '../data.js';
import { cost, costBeside, here, messagesOf, race, ratio, ringlint, RUNS, table } from '../measure.js';

/** Layers of codeforgermany/click_that_hood, which is in no package, each with a width in metres that fits it. */
const COVERAGES = {
  'brandenburg-municipalities': 200,
  'los-angeles-county': 250,
  atlanta: 35,
  'zurich-city': 0.5,
  chicago: 2,
};

const BETWEEN = ['--preset', 'coverage', '--rule', 'ring-winding: off, no-duplicate-vertices: off'];
const thinFaults = (file, width) =>
  messagesOf(race({ run: ringlint(...BETWEEN, '--repair-width', `${width}`, file) }, { runs: 1 }).run).filter(
    ({ ruleId, repairable }) => repairable && /gaps|polygons/.test(ruleId),
  ).length;

export default function slivers() {
  const folder = mkdtempSync(join(tmpdir(), 'ringlint-bench-'));
  const copy = join(folder, 'layer.geojson');
  const closing = (file, width) => ({
    prepare: () => copyFileSync(file, copy),
    args: ringlint(...BETWEEN, '--format', 'stylish', '--repair', '--repair-width', `${width}`, copy),
  });

  const clone = process.env.CLICK_THAT_HOOD;
  if (!clone) console.log('\nSet CLICK_THAT_HOOD to a clone of that repository to compare with mapshaper.');
  else {
    const rows = Object.entries(COVERAGES).map(([name, width]) => {
      const file = join(clone, `public/data/${name}.geojson`);
      const clean = ['-clean', `gap-width=${width}m`, '-quiet', '-o', 'force', join(folder, 'clean.geojson')];
      const { ours, mapshaper } = race(
        { ours: closing(file, width), mapshaper: [here('node_modules/mapshaper/bin/mapshaper'), file, ...clean] },
        { runs: 3 * RUNS },
      );
      assert.equal(thinFaults(copy, width), 0, `${name} has slivers left`);
      return {
        Layer: name,
        Width: `${width} m`,
        ringlint: cost(ours),
        mapshaper: costBeside(ours, mapshaper),
      };
    });
    table('Closing slivers', rows);
  }

  const { small, large } = race({
    small: closing(sketchedParcels(10_000), 1),
    large: closing(sketchedParcels(100_000), 1),
  });
  assert.equal(thinFaults(copy, 1), 0, 'The parcels have slivers left');
  rmSync(folder, { recursive: true });
  table('Parcels with slivers along every border', [
    { '10,000': cost(small), '100,000': cost(large), Growth: `${ratio(large, small)}×` },
  ]);
}
