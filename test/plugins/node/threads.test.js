import assert from 'node:assert/strict';
import { BOWTIE, feature, layer, point, SQUARE } from '../../helpers/geojson.js';
import { workspace } from '../../helpers/workspace.js';

const FEATURES = Array.from({ length: 40 }, (_, i) =>
  feature([SQUARE, BOWTIE, point(0, 95), SQUARE, null][i % 5], { name: `Søndre 😀 ${i}` }),
);

describe('worker threads', () => {
  it('give the output of one thread, in the order of the files', () => {
    const { run } = workspace(Object.fromEntries([...'abcde'].map((name) => [`${name}.geojson`, layer(...FEATURES)])));
    const outputWith = (threads) => run(['--all', '--concurrency', threads]).stdout;
    assert.match(outputWith('1'), /80 problems/);
    assert.equal(outputWith('3'), outputWith('1'));
  });

  it('pass on long lists of findings whole', () => {
    const bowties = layer(...Array(600).fill(BOWTIE));
    const { run } = workspace(Object.fromEntries([...'abcd'].map((name) => [`${name}.geojson`, bowties])));
    const outputWith = (threads) => run(['--preset', 'ogc', '--format', 'geojson', '--concurrency', threads]).stdout;
    assert.equal(JSON.parse(outputWith('1')).features.length, 2400);
    assert.equal(outputWith('3'), outputWith('1'));
  });

  it('lose nothing if a message cannot be sent between them', () => {
    const config = `const geometry = { type: 'Point', coordinates: [1, 2], method() {} };
      function visit(context) {
        for (const end = Date.now() + 100; Date.now() < end; );
        context.report({ messageId: 'm', geometry });
      }
      const odd = { meta: { messages: { m: 'odd' } }, create: (context) => ({ Feature: () => visit(context) }) };
      export default { plugins: { t: { rules: { odd } } }, rules: { 't/odd': 1 } };`;
    const files = Object.fromEntries([...'abcdefghij'].map((name) => [`${name}.geojson`, SQUARE]));
    const results = workspace({ 'ringlint.config.mjs': config, ...files }).results(['--concurrency', '2']);
    assert.deepEqual(
      results.map(({ messages }) => messages[0].message),
      Array(10).fill('odd'),
    );
  });

  it('run third-party rules, and a worker that dies loses nothing', () => {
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
