import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { feature as fromTopology } from 'topojson-client';
import { BOWTIE, feature, layer, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { withPackedPackage } from '../../helpers/packed.js';
import { needs } from '../../helpers/programs.js';
import { childEnv, ROOT } from '../../helpers/workspace.js';

const CONFIG = `
  import js from '@eslint/js';
  import ringlint from 'ringlint/eslint';
  export default [js.configs.recommended, ringlint.configs.recommended];`;

const town = (name) => JSON.stringify(layer(feature(polygon(ring('0 0, 0 4, 4 4, 4 0')), { name })));

function counties() {
  const topology = JSON.parse(readFileSync(join(ROOT, 'node_modules/us-atlas/counties-10m.json'), 'utf8'));
  return JSON.stringify(fromTopology(topology, topology.objects.counties));
}

for (const [major, source] of Object.entries({ 9: 'eslint9', 10: 'eslint' })) {
  describe(`the packed package under ESLint ${major}`, () => {
    needs('npm');
    needs('tar');

    function project(files) {
      const { cwd, ...rest } = withPackedPackage(
        { 'eslint.config.mjs': CONFIG, ...files },
        { eslint: source, '@eslint/js': '@eslint/js' },
      );
      const run = (script, args) =>
        spawnSync(process.execPath, [join('node_modules', script), ...args], {
          cwd,
          env: childEnv(),
          encoding: 'utf8',
          maxBuffer: 2 ** 26,
        });
      const eslint = (...args) => run('eslint/bin/eslint.js', args);
      return {
        ...rest,
        eslint,
        ringlint: (...args) => run('ringlint/dist/bin.cjs', args),
        read: (name) => readFileSync(join(cwd, name)),
        messages(...args) {
          const { stdout, stderr } = eslint('--format', 'json', ...args);
          assert.equal(stderr, '');
          return JSON.parse(stdout).map(({ messages }) => messages);
        },
      };
    }

    it('lints GeoJSON beside JavaScript, with rules for that in a block without "files"', () => {
      const { eslint } = project({ 'a.js': 'nowhere();', 'bad.geojson': BOWTIE, 'good.geojson': SQUARE });
      assert.match(eslint('--version').stdout, new RegExp(`^v${major}\\.`));
      const { status, stdout, stderr } = eslint();
      assert.equal(status, 1, stderr);
      assert.match(stdout, /a\.js\n.*no-undef\n/);
      assert.match(stdout, /bad\.geojson\n.*crosses itself.*ringlint\/no-self-intersection\n/);
      assert.match(stdout, /2 problems/);
    });

    // The edits are the same under both, and plugin.test.js has each apply them.
    if (major === '10')
      it('fixes the US counties to the same bytes as the command, with a small edit for each finding', () => {
        const text = counties();
        const { eslint, ringlint, read, messages } = project({ 'a.geojson': text, 'b.geojson': text });
        const fixes = messages('a.geojson')[0].flatMap(({ fix }) => fix ?? []);
        assert.equal(fixes.length, 3562);
        assert.ok(JSON.stringify(fixes).length < text.length);
        assert.equal(eslint('--fix', 'a.geojson').status, 1);
        assert.match(ringlint('--fix', 'b.geojson').stderr, /Fixed 3,562 problems/);
        assert.ok(read('a.geojson').equals(read('b.geojson')));
      });

    it('names a wrong encoding and leaves the file, but fixes one that holds U+FFFD itself', () => {
      const files = {
        'a.geojson': Buffer.from(town('Zürich'), 'latin1'),
        'b.geojson': Buffer.from(`\ufeff${town('Zürich')}`, 'utf16le'),
        'c.geojson': Buffer.from(`\ufeff${town('Z\ufffdrich')}`),
      };
      const { read, messages } = project(files);
      const [legacy, wide, sound] = messages('--fix', ...Object.keys(files));
      assert.match(legacy.find(({ severity }) => severity === 2).message, /not UTF-8: byte 0xFC is "ü"/);
      for (const own of [legacy, wide])
        assert.match(
          own.find(({ ruleId }) => ruleId === 'ringlint/ring-winding').message,
          /"Zürich".*no fix is offered/,
        );
      for (const name of ['a.geojson', 'b.geojson']) assert.deepEqual(read(name), files[name]);
      assert.deepEqual(sound, []);
      assert.match(String(read('c.geojson')), /^\ufeff.*Z\ufffdrich.*\[\[\[0,0\],\[4,0\]/);
    });

    it('drops the cache when ringlint has a new version, from a config in CommonJS', () => {
      const { eslint, read, write } = project({
        'a.geojson': BOWTIE,
        'c.cjs': `module.exports = [require('ringlint/eslint').default.configs.ogc];`,
      });
      const hash = () => {
        assert.equal(eslint('--config', 'c.cjs', '--cache', 'a.geojson').status, 1);
        return String(read('.eslintcache'));
      };
      const first = hash();
      assert.equal(hash(), first);
      const path = 'node_modules/ringlint/package.json';
      write(path, { ...JSON.parse(read(path)), version: '99.0.0' });
      assert.notEqual(hash(), first);
    });
  });
}
