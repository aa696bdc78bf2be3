import assert from 'node:assert/strict';
import { join } from 'node:path';
import { lint } from '../../../plugins/api/index.js';
import { diskStore } from '../../../plugins/node/disk-store.js';
import { lintPaths } from '../../../plugins/node/lint-paths.js';
import { loadProject } from '../../../plugins/node/project.js';
import { Collector } from '../../../src/project/results.js';
import { feature, layer, line, point } from '../../helpers/geojson.js';
import { workspace } from '../../helpers/workspace.js';

describe('a file with very many findings', () => {
  // Each line has 20 findings as it is read, and all but the first 100 another once all are.
  const count = 2500;
  const stutter = (i) => line(...Array.from({ length: 40 }, (_, vertex) => [vertex >> 1, (i % 100) / 2]));
  const features = Array.from({ length: count }, (_, i) => feature(stutter(i), { name: `é${i}` }));
  const text = JSON.stringify({ ...layer(...features, point(0, 0)), properties: {} }).replaceAll('}},', '}},\n');
  const config = {
    rules: { 'no-duplicate-vertices': 'warn', 'no-duplicate-geometry': 'error', 'valid-geojson': 'error' },
  };

  it('has the messages that the API gives, in the same order, though they were compressed', async () => {
    const expected = lint(text, config);
    assert.equal(expected.length, 21 * count - 100 + 1);
    assert.ok(expected.every(({ featureIndex = -1 }, i) => featureIndex >= (expected[i - 1]?.featureIndex ?? -1)));
    const lines = text.split('\n');
    const last = expected.findLast(({ ruleId }) => ruleId === 'no-duplicate-vertices');
    assert.equal(lines[last.line - 1].slice(last.column - 1, last.endColumn - 1), `[19,${((count - 1) % 100) / 2}]`);

    const { cwd } = workspace({ 'a.geojson': text });
    const [sources, collector] = [{ project: await loadProject({ cwd, config }), store: diskStore() }, new Collector()];
    await lintPaths([join(cwd, 'a.geojson')], sources, { compressFrom: 1000 }, collector);
    assert.ok(JSON.stringify(collector.files[0].messages) === JSON.stringify(expected));
  });

  it('gets a report that keeps the errors, and says what it left out', () => {
    const { stdout, stderr } = workspace({ 'a.geojson': text, 'ringlint.config.json': config }).run(['-f', 'html']);
    assert.match(stderr, /lists the first 50,000 findings, errors first/);
    assert.equal(stdout.split('"ruleId":"no-duplicate-geometry"').length - 1, count - 100);
  });
});
