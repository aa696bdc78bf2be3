import assert from 'node:assert/strict';
import { join } from 'node:path';
import { rules } from '../../../plugins/api/index.js';
import { editorConfig } from '../../../plugins/openlayers/editor-config.js';
import { bundleForBrowser } from '../../../scripts/bundle.js';
import { ROOT } from '../../helpers/workspace.js';

describe("the adapter's bundle", () => {
  it('imports nothing but ol', async () => {
    const { imports } = await bundleForBrowser(join(ROOT, 'dist/openlayers.js'), { external: /^(ol\/|node:)/ });
    assert.deepEqual(
      imports.filter((name) => !name.startsWith('ol/')),
      [],
    );
  });

  it('has every rule, and takes more as an option', () => {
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
    assert.ok(idsOf({ extends: ['solids'] }).includes('closed-shells'));
    assert.deepEqual(idsOf({ rules: { mine: 2 } }, { mine: rules['no-spikes'] }), ['mine']);
    assert.ok(idsOf({ extends: ['solids'] }, rules).includes('closed-shells'));
  });
});
