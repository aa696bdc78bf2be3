import assert from 'node:assert/strict';
import { parcelGrid, streetGrid } from '../../test/helpers/grids.js';
import { layerFile } from '../data.js';
import { cost, messagesOf, peer, race, ratio, ringlint, RUNS, table } from '../measure.js';

export default function topology() {
  const rows = [
    ['coverage', 'parcels', parcelGrid],
    ['network', 'streets', streetGrid],
  ].flatMap(([preset, noun, grid]) => {
    let smallest;
    return [10_000, 100_000].map((count) => {
      const file = layerFile(`${noun}-${count}`, () => grid(count, 997));
      const { ours, jsts } = race(
        { ours: ringlint('--preset', preset, file), jsts: peer('jsts-overlaps', file) },
        // A short run is at the mercy of the scheduler.
        { runs: count === 10_000 ? 3 * RUNS : Math.min(RUNS, 3) },
      );
      const overlaps = messagesOf(ours).filter(({ ruleId }) => /^no-overlapping-(polygons|lines)$/.test(ruleId));
      const pairs = overlaps.map(({ featureIndex, related }) => `${related[0].featureIndex} ${featureIndex}`);
      assert.deepEqual(pairs.sort(), JSON.parse(jsts.output).sort(), `ringlint and JSTS disagree on ${file}`);
      smallest ??= ours;
      return {
        Layer: `${count.toLocaleString('en')} ${noun}`,
        Preset: `\`${preset}\``,
        Overlaps: pairs.length,
        ringlint: cost(ours),
        Growth: ours === smallest ? '' : `${ratio(ours, smallest)}×`,
        'JSTS with an STRtree, overlaps only': `${cost(jsts)} (${ratio(jsts, ours)}×)`,
      };
    });
  });
  table('Rules between features', rows);
}
