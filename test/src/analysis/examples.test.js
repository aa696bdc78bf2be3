import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as toolkit from 'ringlint/analysis';
import { RuleTester } from 'ringlint/rule-tester';
import labelInside from '../../../examples/label-inside.js';
import leastArea from '../../../examples/least-area.js';
import leastSpacing from '../../../examples/least-spacing.js';
import { BOWTIE, feature, layer, point, polygon, SQUARE } from '../../helpers/geojson.js';
import { box } from '../../helpers/random.js';
import { PLANAR } from '../../helpers/rule.js';
import { ROOT } from '../../helpers/workspace.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

describe("the toolkit's page", () => {
  it('shows the example rules as they are', () => {
    for (const name of ['least-area', 'least-spacing', 'label-inside'])
      assert.ok(read('docs/analysis.md').includes(`\`\`\`js\n${read(`examples/${name}.js`)}\`\`\``), name);
  });

  it('has a row for each export, and for nothing else', () => {
    const rows = Array.from(read('docs/analysis.md').matchAll(/^\| `(\w+)\(/gm), ([, name]) => name);
    assert.deepEqual(rows.sort(), Object.keys(toolkit).sort());
  });
});

new RuleTester().run('least-area', leastArea, {
  valid: [{ input: polygon(box(0, 0, 1e-4, 1e-4)) }, { input: BOWTIE, ...PLANAR }],
  invalid: [
    { input: polygon(box(0, 60, 1e-4, 60.0001)), errors: [{ message: /only 61.8 m²/ }] },
    { input: SQUARE, ...PLANAR, errors: [{ message: /only 16 square units/ }] },
  ],
});

new RuleTester().run('least-spacing', leastSpacing, {
  valid: [{ input: layer(point(0, 0), point(49, 49)), ...PLANAR }],
  invalid: [{ input: layer(point(0, 60), point(0.0008, 60)), errors: [{ message: /only 44.5 m/, featureIndex: 1 }] }],
});

new RuleTester().run('label-inside', labelInside, {
  valid: [{ input: feature(SQUARE, { label: [1, 1] }) }, { input: feature(SQUARE) }],
  invalid: [{ input: feature(SQUARE, { label: [5, 1] }), errors: [{ messageId: 'astray', geometry: point(5, 1) }] }],
});
