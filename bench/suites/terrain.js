import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { terrain } from '../../test/helpers/grids.js';
import { layerFile } from '../data.js';
import { cost, here, median, messagesOf, race, ratio, ringlint, RUNS, table, time } from '../measure.js';

const runs = Math.min(RUNS, 3);

function search(count) {
  const results = Array.from({ length: runs }, () =>
    JSON.parse(execFileSync(process.execPath, [here('terrain-alone.js'), String(count)])),
  );
  assert.equal(results[0].pairs, 0);
  return { seconds: median(results.map(({ seconds }) => seconds)) };
}

function lint(count) {
  const file = layerFile(`terrain-${count}`, () => {
    const { points, triangles } = terrain(count);
    return [
      {
        type: 'MultiPolygon',
        coordinates: triangles.map((corners) => [[...corners, corners[0]].map((i) => points[i])]),
      },
    ];
  });
  return ringlint('--preset', 'solids', '--rule', 'closed-shells: off', file);
}

export default function terrains() {
  const { small, large } = race({ small: lint(100_000), large: lint(1_000_000) }, { runs });
  assert.deepEqual([messagesOf(small), messagesOf(large)], [[], []]);
  const [few, many] = [search(100_000), search(1_000_000)];
  table('A terrain', [
    {
      Work: '`meshSelfIntersections` alone',
      '100,000 triangles': time(few),
      '1,000,000': time(many),
      Growth: `${ratio(many, few)}×`,
    },
    {
      Work: 'Whole run under `solids`, without `closed-shells`',
      '100,000 triangles': cost(small),
      '1,000,000': cost(large),
      Growth: `${ratio(large, small)}×`,
    },
  ]);
}
