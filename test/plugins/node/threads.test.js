import assert from 'node:assert/strict';
import { diskStore } from '../../../plugins/node/disk-store.js';
import { lintFiles } from '../../../plugins/node/index.js';
import { loadProject } from '../../../plugins/node/project.js';
import { work } from '../../../plugins/node/threads/tasks.js';
import { joinSlices } from '../../../src/engine/run/lint-slice.js';
import { geojson } from '../../../src/formats/geojson/format.js';
import { BOWTIE, feature, layer, line, point, SQUARE } from '../../helpers/geojson.js';
import { workspace } from '../../helpers/workspace.js';

const FEATURES = Array.from({ length: 40 }, (_, i) =>
  feature([SQUARE, BOWTIE, point(0, 95), SQUARE, null][i % 5], { name: `Søndre 😀 ${i}` }),
);
const sorted = (_, value) => (value?.type ? Object.fromEntries(Object.entries(value).sort()) : value);

/** The messages of a file that is cut every so many bytes, if no slice declines. */
async function inSlices(text, step, files = {}) {
  const { cwd } = workspace({ 'a.geojson': text, ...files });
  const size = Buffer.byteLength(text);
  const tasks = Array.from({ length: Math.ceil(size / step) }, (_, i) => ({
    file: 0,
    range: [i * step, Math.min(size, (i + 1) * step)],
  }));
  const slices = [];
  await work(
    { paths: [`${cwd}/a.geojson`], tasks, options: {}, board: new Int32Array(2) },
    await loadProject({ cwd }),
    diskStore,
    (_, slice) => slices.push(slice),
  );
  const [{ messages: whole }] = await lintFiles(['.'], { cwd });
  return {
    whole,
    joined: slices.includes('declined')
      ? undefined
      : [
          ...joinSlices(
            slices.filter((slice) => slice !== 'empty'),
            (await geojson.load()).slicer,
          ),
        ],
  };
}

describe('a file in slices', () => {
  const SEPARABLE = {
    'on one line': JSON.stringify(layer(...FEATURES)),
    indented: JSON.stringify(layer(...FEATURES), null, 2),
    'with its type last': JSON.stringify(layer(...FEATURES), sorted, '\t'),
    'that is wholly projected': JSON.stringify(layer(...Array(40).fill(point(5e5, 5e6)))),
  };
  for (const [name, text] of Object.entries(SEPARABLE)) {
    it(`gives the same messages as whole: ${name}`, async () => {
      for (const step of [7, 100, 333, 2000]) {
        const { whole, joined } = await inSlices(text, step);
        assert.ok(whole.length > 0);
        assert.deepEqual(joined, whole);
      }
    });
  }

  it("is judged by a collection's box only if every slice sees it and lies in it", async () => {
    const files = { 'ringlint.config.json': JSON.stringify({ rules: { 'valid-bbox': 'error' } }) };
    const features = layer({ ...FEATURES[0], bbox: [0, 0, 1, 1] }, ...Array(40).fill(SQUARE));
    const held = await inSlices(JSON.stringify({ bbox: [0, 0, 4, 4], ...features }), 500, files);
    assert.equal(held.whole.length, 1);
    assert.deepEqual(held.joined, held.whole);
    for (const input of [
      { bbox: [0, 0, 3, 3], ...features },
      { ...features, bbox: [0, 0, 4, 4] },
    ])
      assert.equal((await inSlices(JSON.stringify(input), 500, files)).joined, undefined);
  });

  const INSEPARABLE = {
    'features inside a property': JSON.stringify(layer(...FEATURES, feature(null, { history: FEATURES }))),
    'features in another array': JSON.stringify({ ...layer(...FEATURES), deleted: FEATURES }),
    'lines that may overlap': JSON.stringify(layer(...FEATURES, line([0, 0], [1, 1]))),
    'a crs at the end': JSON.stringify({
      ...layer(...FEATURES),
      crs: { type: 'name', properties: { name: 'EPSG:3857' } },
    }),
    'a fault of the whole file': JSON.stringify({ ...layer(...FEATURES), bbox: 1 }),
    'a cut': JSON.stringify(layer(...FEATURES)).slice(0, -1),
    'a comma too many': JSON.stringify(layer(...FEATURES)).replace('[', '[,'),
  };
  for (const [name, text] of Object.entries(INSEPARABLE)) {
    it(`is declined for ${name}`, async () => assert.equal((await inSlices(text, 500)).joined, undefined));
  }
});

describe('worker threads', () => {
  it('give the same output for one large file', () => {
    const { run } = workspace({
      'a.geojson': layer(...FEATURES.map((item) => ({ ...item, padding: 'x'.repeat(400_000) }))),
    });
    assert.match(run(['--concurrency', '1']).stdout, /16 problems/);
    assert.equal(run(['--concurrency', '3']).stdout, run(['--concurrency', '1']).stdout);
  });

  it('run third-slicey rules, and a worker that dies loses nothing', () => {
    const config = (inWorker) => `import { isMainThread } from 'node:worker_threads';
      import { existsSync, writeFileSync } from 'node:fs';
      const visit = (context) => () => {
        if (!isMainThread) { writeFileSync('worked', ''); ${inWorker} }
        for (const end = Date.now() + 20000; !existsSync('worked') && Date.now() < end; );
        context.report({ messageId: isMainThread ? 'main' : 'worker' });
      };
      const where = { meta: { messages: { main: 'main', worker: 'worker' } }, create: (context) => ({ Feature: visit(context) }) };
      export default { plugins: { t: { rules: { where } } }, rules: { 't/where': 1 } };`;
    const threadsOf = (inWorker) =>
      workspace({ 'ringlint.config.mjs': config(inWorker), 'a.geojson': SQUARE, 'b.geojson': SQUARE })
        .results(['--concurrency', '2'])
        .map(({ messages }) => messages[0].message);
    assert.ok(threadsOf('').includes('worker'));
    assert.deepEqual(threadsOf('process.exit(1)'), ['main', 'main']);
  });
});
