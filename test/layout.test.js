import assert from 'node:assert/strict';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { ROOT, workspace } from './helpers/workspace.js';

/** What the project's own ESLint config says of the layout of one file, among the files in `root`. */
async function faultsOf(file, code, root = ROOT) {
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: join(ROOT, 'eslint.config.js'),
    overrideConfig: [ts.configs.disableTypeChecked, root === ROOT ? {} : { settings: { root } }],
  });
  const [{ messages }] = await eslint.lintText(code, { filePath: join(root, file) });
  return messages
    .filter(({ ruleId, fatal }) => fatal || /^layout\/|^no-restricted/.test(ruleId))
    .map(({ messageId, message }) => messageId ?? message);
}

describe('the layout that ESLint enforces', () => {
  for (const [file, code, ...faults] of [
    ['src/util/a.ts', `import '../geometry/b.js'`, 'up'],
    ['src/geometry/a.ts', `import type { B } from '../formats/b.js'`, 'up'],
    ['src/formats/a.ts', `export * from '../engine/b.js'`, 'up'],
    ['src/engine/a.ts', `void import('../../rules/b.js')`, 'up'],
    ['src/engine/a.ts', `type B = import('../analysis/b.js').B`, 'up'],
    ['src/analysis/a.ts', 'void import(`../../plugins/api/b.js`)', 'up'],
    ['plugins/api/a.ts', `export { b } from '../node/b.js'`, 'up'],
    ['src/engine/a.ts', `import '../project/b.js'`, 'up'],
    ['src/project/a.ts', `import '../../plugins/api/b.js'`, 'up'],
    ['src/project/a.ts', `import '../formats/geojson/b.js'`, 'format'],
    ['src/project/a.ts', `import 'node:path'`, 'node'],
    ['plugins/api/a.ts', `import 'node:fs'`, 'node'],
    ['plugins/data/a.ts', `import '../node/b.js'`, 'adapter'],
    ['a.ts', '', 'misplaced'],
    ['plugins/other/a.ts', '', 'misplaced'],
    ['plugins/api/a.ts', `import '../../rules/index.js'`],
    ['plugins/node/a.ts', `import '../cli/b.js'`, 'up'],
    ['plugins/node/a.ts', `import '../records/b.js'`, 'adapter'],
    ['plugins/cli/a.ts', `import '../../rules/index.js'`, 'rule'],
    ['plugins/cli/a.ts', `import '../../src/formats/geojson/b.js'`, 'format'],
    ['src/engine/a.ts', `import '../formats/shapefile/b.js'`, 'format'],
    ['rules/a.ts', `import '../src/geometry/b.js'`, 'toolkit'],
    ['rules/a.ts', `import './b.js'`, 'toolkit'],
    ['rules/a.ts', `import '@turf/helpers'`, 'toolkit'],
    ['rules/a.ts', `import { b } from '../src/engine/config/config.js'`, 'toolkit'],
    ['src/formats/a.ts', `import 'fs'`, 'node'],
    ['plugins/cli/report/page/a.ts', `import 'node:fs'; process.exit()`, 'node', 'defaultMessage'],
    ['src/engine/a.ts', `Buffer.from('')`, 'defaultMessage'],
    ['plugins/cli/a.ts', `import 'ol/Map.js'`, 'ol'],
    ['src/engine/a.ts', `import 'rbush'`, 'index'],
    ['src/engine/a.ts', `import 'ringlint'`, 'self'],
    ['src/util/a.ts', `import '../other/b.js'`, 'outside'],
    ['plugins/cli/a.ts', `import 'node:fs'; import '../node/b.js'; import '../api/b.js'; process.exit()`],
    ['plugins/cli/report/page/a.ts', `import 'ol/Map.js'`],
    ['rules/a.ts', `import '../src/engine/rule.js'; import '../src/analysis/index.js'; import type {} from 'geojson'`],
    ['rules/index.ts', `import './b.js'; import type { B } from '../src/engine/config/config.js'`],
    ['src/engine/a.ts', `import '../formats/b.js'`],
    ['src/geometry/index/a.ts', `import 'rbush'`],
  ]) {
    it(`${faults.length > 0 ? 'refuses' : 'allows'} in ${file}: ${code}`, async () =>
      assert.deepEqual(await faultsOf(file, code), faults));
  }

  it('refuses a circle, even through types and dynamic imports', async () => {
    const { cwd } = workspace({
      'src/util/b.ts': `import type { C } from './c.js'; import './d.js';`,
      'src/util/c.ts': `void import('./a.js');`,
      'src/util/d.ts': '',
    });
    assert.deepEqual(await faultsOf('src/util/a.ts', `import './d.js'; import './b.js';`, cwd), ['circle']);
  });
});
