import assert from 'node:assert/strict';
import { lint } from '../../../plugins/api/index.js';
import { MAX_UNPACKED } from '../../../src/engine/findings/pages.js';
import { feature, layer, line, point } from '../../helpers/geojson.js';
import { workspace } from '../../helpers/workspace.js';

describe('a file with so many findings that they are packed', function () {
  this.timeout(120_000);
  // Each line has 40 findings as it is read, and all but the first 100 another once all are.
  const count = Math.ceil((1.2 * MAX_UNPACKED) / 40);
  const stutter = (i) => line(...Array.from({ length: 80 }, (_, vertex) => [vertex >> 1, (i % 100) / 2]));
  const features = Array.from({ length: count }, (_, i) => feature(stutter(i), { name: `é${i}` }));
  const text = JSON.stringify({ ...layer(...features, point(0, 0)), properties: {} }).replaceAll('}},', '}},\n');
  const config = {
    rules: { 'no-duplicate-vertices': 'warn', 'no-duplicate-geometry': 'error', 'valid-geojson': 'error' },
  };
  const run = (...args) => workspace({ 'a.geojson': text, 'ringlint.config.json': config }).run(args);

  it('has the messages that the API gives, in the same order', () => {
    const expected = lint(text, config);
    assert.equal(expected.length, 41 * count - 100 + 1);
    assert.ok(expected.every(({ featureIndex = -1 }, i) => featureIndex >= (expected[i - 1]?.featureIndex ?? -1)));
    const lines = text.split('\n');
    const last = expected.findLast(({ ruleId }) => ruleId === 'no-duplicate-vertices');
    assert.equal(lines[last.line - 1].slice(last.column - 1, last.endColumn - 1), `[39,${((count - 1) % 100) / 2}]`);
    assert.ok(run('--format', 'json', 'a.geojson').stdout.includes(JSON.stringify(expected)));
  });

  it('gets a report that keeps the errors, and says what it left out', () => {
    const { stdout, stderr } = run('--format', 'html', 'a.geojson');
    assert.match(stderr, /lists the first 50,000 findings, errors first/);
    assert.equal(stdout.split('"ruleId":"no-duplicate-geometry"').length - 1, count - 100);
  });
});
