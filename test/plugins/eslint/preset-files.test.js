import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { ESLint as ESLint10 } from 'eslint';
import { defineConfig as defineConfig10 } from 'eslint/config';
import { ESLint as ESLint9 } from 'eslint9';
import { defineConfig as defineConfig9 } from 'eslint9/config';
import ringlint, { wrapPlugin } from '../../../plugins/eslint/index.js';
import { BOWTIE } from '../../helpers/geojson.js';
import { workspace } from '../../helpers/workspace.js';

const { recommended } = ringlint.configs;
const KINK = 'ringlint/no-self-intersection';
const VERSIONS = { 9: [ESLint9, defineConfig9], 10: [ESLint10, defineConfig10] };

for (const [major, [ESLint, defineConfig]] of Object.entries(VERSIONS)) {
  describe(`the files of a preset under ESLint ${major}`, () => {
    let cwd;
    before(() => ({ cwd } = workspace({ 'data/a.geojson': BOWTIE, 'data/b.json': BOWTIE, 'data/c.js': 'let c;' })));

    /** For each file that is linted, the rules that it breaks. */
    async function linted(overrideConfig) {
      const results = await new ESLint({ cwd, overrideConfigFile: true, overrideConfig }).lintFiles('.');
      return Object.fromEntries(
        results.map(({ filePath, messages }) => [basename(filePath), messages.map(({ ruleId }) => ruleId).join()]),
      );
    }
    const GEOJSON_ONLY = { 'a.geojson': KINK, 'c.js': '' };

    it('are the JSON files of a block that extends it', async () => {
      const city = wrapPlugin('city', { presets: { all: { extends: ['ogc'] } } });
      for (const preset of [recommended, { ...recommended }, 'ringlint/recommended', city.configs.all]) {
        const config = defineConfig({ files: ['**/*.json'], plugins: { ringlint }, extends: [preset] });
        assert.deepEqual(await linted(config), { 'b.json': KINK, 'c.js': '' });
      }
    });

    it('are never JavaScript', async () => {
      const config = defineConfig({ files: ['data/*.{js,json,geojson}'], extends: [recommended] });
      assert.deepEqual(await linted(config), { ...GEOJSON_ONLY, 'b.json': KINK });
    });

    it('are no JSON files if no block names those', async () => {
      for (const config of [
        [recommended],
        [{ ...recommended, files: [...recommended.files] }],
        defineConfig(recommended),
        defineConfig({ extends: [recommended] }),
        defineConfig({ files: ['data/**'], extends: [recommended] }),
        defineConfig({ files: ['**/*'], extends: [recommended] }),
      ])
        assert.deepEqual(await linted(config), GEOJSON_ONLY);
    });

    it('are not the JSON files of another block', async () => {
      const other = { files: ['**/*.json'], processor: { preprocess: () => [], postprocess: () => [] } };
      for (const preset of [
        [recommended],
        [{ ...recommended, files: [...recommended.files] }],
        defineConfig({ extends: [recommended] }),
      ]) {
        const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: [other, ...preset] });
        assert.equal((await eslint.calculateConfigForFile('data/b.json')).rules?.[KINK], undefined);
      }
    });

    it("can be another block's ignores", async () => {
      const config = [recommended, { ignores: recommended.files, rules: { 'no-unused-vars': 2 } }];
      assert.deepEqual(await linted(config), { 'a.geojson': KINK, 'c.js': 'no-unused-vars' });
    });
  });
}
