/* global editor */
import assert from 'node:assert/strict';
import { path } from '../../helpers/geojson.js';
import { randomNumbers } from '../../helpers/random.js';
import { workspace } from '../../helpers/workspace.js';
import { useEditor } from './use-editor.js';

describe('random snapped edits', () => {
  const { run, open } = useEditor();
  const STARTS = {
    coverage: [{ ring: path('230 400, 560 430, 590 190, 260 170') }, { type: 'Polygon' }],
    network: [{ line: path('120 420, 400 260, 690 330') }, { type: 'LineString', maxPoints: 2 }],
  };

  for (const geographic of [false, true]) {
    it(`give layers that pass the command, if the editor shows them as clean, in ${geographic ? 'degrees' : 'EPSG:3857'}`, async () => {
      const random = randomNumbers(Number(process.env.SEED ?? 1) + Number(geographic));
      for (const [preset, [shape, draw]] of Object.entries(STARTS)) {
        const files = {};
        let joined = 0;
        // At 52° N, these make edges of 10 m to 10 km.
        for (const resolution of [0.4, 4, 48]) {
          const config = { extends: [preset] };
          await open({
            tool: 'draw',
            draw,
            snap: true,
            options: { addVertices: true },
            geographic,
            resolution,
            config,
            shapes: [shape],
          });
          const saved = await run(
            (edits) => editor.makeEdits(edits),
            Array.from({ length: 30 }, () => Array.from({ length: 6 }, random)),
          );
          joined += saved.filter(({ event }) => !event.startsWith('editaccept 1')).length;
          for (const [i, { full, rounded }] of saved.entries())
            Object.assign(files, {
              [`${preset}/${resolution}-${i}.geojson`]: full,
              [`${preset}/${resolution}-${i}-rounded.geojson`]: rounded,
            });
        }
        assert.ok(joined >= 15, `only ${joined} edits of the ${preset} gave a neighbour a vertex`);
        const { status, stdout } = workspace(files).run(['--preset', preset, '--quiet']);
        assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
      }
    });
  }
});
