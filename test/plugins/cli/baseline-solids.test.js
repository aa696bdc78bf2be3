import assert from 'node:assert/strict';
import { layer } from '../../helpers/geojson.js';
import { block, solid } from '../../helpers/solids.js';
import { workspace } from '../../helpers/workspace.js';

const CONFIG = { extends: ['solids'], settings: { units: 'planar' } };
const USE = ['--baseline', 'ringlint-baseline.json'];
const SOLIDS = [
  block(0, 0, 0, 4, 4, 4),
  block(1, 1, 1, 2, 2, 2),
  block(3, 3, 3, 5, 6, 7),
  block(4.9999, 4, 4, 8, 5, 5),
].map(solid);

/** As the first release wrote it for these solids, in this order. */
const RELEASED = {
  version: 1,
  files: {
    'a.geojson': ['hair 5,5,4', 'inside 1,2,1', 'through 3,4,3'].map((entry) => `no-intersecting-solids ${entry}`),
  },
};

/** The number of findings and of stale entries that are left, once the file holds these solids. */
function leftOver(space, solids) {
  space.write('a.geojson', layer(...solids));
  const { stdout, stderr } = space.run([...USE, '--format', 'json', 'a.geojson']);
  return [JSON.parse(stdout)[0]?.messages.length ?? 0, Number(/(\d+) stale/.exec(stderr)?.[1] ?? 0)];
}

describe('a baseline of intersecting solids', () => {
  it('from the first release holds them in any order, and nothing more', () => {
    const space = workspace({ 'ringlint.config.json': CONFIG, 'ringlint-baseline.json': RELEASED });
    assert.deepEqual(leftOver(space, SOLIDS), [0, 0]);
    assert.deepEqual(leftOver(space, SOLIDS.toReversed()), [0, 0]);
    assert.deepEqual(leftOver(space, [solid(block(-1, -1, -1, 0.5, 0.5, 0.5)), ...SOLIDS.toReversed()]), [1, 0]);
    assert.deepEqual(leftOver(space, SOLIDS.slice(0, 3).reverse()), [0, 1]);
  });

  it('holds a crowd in any order, where different pairs meet at the same places', () => {
    const crowd = Array.from({ length: 40 }, (_, i) => {
      const [x, y, z] = [i % 5, (i * i) % 7, i % 3];
      return solid(block(x, y, z, x + 1 + (i % 4), y + 1 + (i % 3), z + 1 + (i % 2)));
    });
    const space = workspace({ 'ringlint.config.json': CONFIG, 'a.geojson': layer(...crowd) });
    assert.match(space.run(['--update-baseline', 'a.geojson']).stderr, /holds \d{2,} findings/);
    for (const stride of [7, 39]) {
      const shuffled = crowd.map((_, i) => crowd[(i * stride) % crowd.length]);
      assert.deepEqual(leftOver(space, shuffled), [0, 0]);
    }
  });
});
