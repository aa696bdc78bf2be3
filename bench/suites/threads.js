import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { manyFiles } from '../data.js';
import { cost, median, race, ratio, ringlint, RUNS, table } from '../measure.js';

/** The most that this machine gains from a second core: two separate processes at once, against one after the other. */
async function ceiling(args) {
  const timed = async (count) => {
    const start = performance.now();
    await Promise.all(
      Array.from({ length: count }, () => once(spawn(process.execPath, args, { stdio: 'ignore' }), 'exit')),
    );
    return performance.now() - start;
  };
  const gains = [];
  for (let run = 0; run < Math.min(RUNS, 3); run++) gains.push((2 * (await timed(1))) / (await timed(2)));
  return median(gains);
}

export default async function threads() {
  const rows = [];
  for (const [name, path] of Object.entries({
    '2,000 files, 168 MB in all': manyFiles(),
  })) {
    const withThreads = (count) => ringlint('--preset', 'ogc', '--concurrency', count, path);
    const { one, two } = race({ one: withThreads('1'), two: withThreads('2') }, { runs: Math.min(RUNS, 3) });
    assert.ok(one.output === two.output, `The output differs on ${name}`);
    rows.push({
      Input: name,
      '`--concurrency 1`': cost(one),
      '`--concurrency 2`': cost(two),
      Gain: `${ratio(one, two)}×`,
      'Gain of two separate processes': `${(await ceiling(withThreads('1'))).toFixed(2)}×`,
    });
  }
  table('A second thread', rows);
}
