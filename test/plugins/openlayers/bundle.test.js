import assert from 'node:assert/strict';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { rules } from '../../../index.js';
import { editorConfig } from '../../../plugins/openlayers/editor-config.js';
import { bundleForBrowser } from '../../../scripts/bundle.js';
import { ROOT } from '../../helpers/workspace.js';

describe("the adapter's bundle", () => {
  it('is at most 60 kB gzipped, and imports nothing but ol', async () => {
    const { code, imports } = await bundleForBrowser(join(ROOT, 'dist/openlayers.js'), {
      external: /^(ol\/|node:)/,
      minify: true,
    });
    assert.deepEqual(
      imports.filter((name) => !name.startsWith('ol/')),
      [],
    );
    assert.ok(gzipSync(code).length <= 60_000, `${gzipSync(code).length} bytes`);
  });

  it('takes a config that names the rules it lacks, unless it would have to run them', () => {
    const idsOf = (...args) =>
      editorConfig(...args)
        .resolve()
        .rules.map(({ id }) => id);
    assert.deepEqual(
      idsOf([
        { files: ['buildings/**'], extends: ['solids'] },
        { rules: { 'no-stray-points': 'off', 'closed-rings': 2 } },
      ]),
      ['closed-rings'],
    );
    assert.throws(() => idsOf({ extends: ['solids'] }), /pass that as the option "rules"/);
    assert.ok(idsOf({ extends: ['solids'] }, rules).includes('closed-shells'));
  });
});
