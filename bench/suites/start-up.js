import { here, race, ratio, ringlint, RUNS, table, time } from '../measure.js';

export default function startUp() {
  const { ours, node } = race(
    { ours: ringlint(here('../examples/parcels.geojson')), node: ['-e', '0'] },
    { runs: 12 * RUNS, memory: false },
  );
  table('One small file', [{ '`node -e 0`': time(node), ringlint: `${time(ours)} (${ratio(ours, node)}×)` }]);
}
