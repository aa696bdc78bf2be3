import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { checkConfig } from '../../../plugins/api/built-in.js';
import { createSession, defineRule, lint } from '../../../plugins/api/index.js';
import { remarksOnReach } from '../../../plugins/cli/remarks.js';
import { diskStore } from '../../../plugins/node/disk-store.js';
import { findFiles } from '../../../plugins/node/find-files.js';
import { registryOf } from '../../../plugins/node/formats.js';
import { lintPaths } from '../../../plugins/node/lint-paths.js';
import { DiskProject } from '../../../plugins/node/project.js';
import { RuleTester } from '../../../plugins/api/rule-tester.js';
import { LayerLint } from '../../../src/engine/run/lint-layer.js';
import { Run } from '../../../src/engine/run/run.js';
import { readAll, textSource } from '../../../src/formats/bytes.js';
import { BUILT_IN_FORMATS } from '../../../src/formats/registry.js';
import { Collector } from '../../../src/project/results.js';
import { feature, layer, line, path, point, SQUARE } from '../../helpers/geojson.js';
import { flatten } from '../../helpers/sources.js';
import { workspace } from '../../helpers/workspace.js';

const rowsOf = (bytes) => new TextDecoder().decode(readAll(bytes.open())).split('\n');

/** A toy format: the word TRAILS, then a line such as `0 0, 1 1` on each row. */
function trails(content) {
  const rows = rowsOf(content);
  return {
    noun: 'row',
    read(sink) {
      sink.begin({ units: 'planar', shellWinding: undefined });
      if (rows.length === 1) sink.remark('It has no trails');
      rows.slice(1).forEach((row, index) => {
        const ref = { layer: sink.layer, index, id: undefined, start: 0, end: 0 };
        sink.feature({
          ref,
          geometries: [flatten(line(...path(row)))],
          problems: [],
          properties: {},
          isCollection: false,
        });
      });
    },
    locate: (places) => places.map(({ ref }) => ({ line: ref.index + 2, column: 1 })),
  };
}

const writer = {
  async write({ bytes }, [{ fixes }]) {
    const rows = rowsOf(bytes);
    for (const { ref, vertices } of fixes)
      rows[ref.index + 1] = vertices.map((vertex) => rows[ref.index + 1].split(', ')[vertex]).join(', ');
    return { content: textSource(rows.join('\n')) };
  },
};

const trailsFormat = {
  extensions: ['trails'],
  ambiguousExtensions: ['json'],
  load: async () => ({
    recognises: ({ bytes }) => new TextDecoder().decode(readAll(bytes.open())).startsWith('TRAILS'),
    visitLayers: async ({ bytes }, visitor) => visitor.read({ source: trails(bytes), writer }),
  }),
};

describe('a new format', () => {
  const TEXT = 'TRAILS\n5 5, 6 6\n0 0, 1.0 1, 1 1, 2 0';

  async function lintFolder(files, request = {}) {
    const { cwd } = workspace(files);
    const registry = registryOf([...BUILT_IN_FORMATS, trailsFormat]);
    const project = new DiskProject({ extends: ['recommended'] }, cwd, undefined, undefined, registry);
    const { paths } = await findFiles(['.'], cwd, project, diskStore());
    const collector = new Collector();
    await lintPaths(paths, { project, store: diskStore() }, request, collector);
    return { cwd, results: collector.files.map(({ file, messages }) => ({ ...file, messages })) };
  }

  it('is found by its name or its content, in a folder or an archive', async () => {
    const archive = zipSync({ 'c.trails': new TextEncoder().encode(TEXT) });
    const { results } = await lintFolder({
      'a.trails': TEXT,
      'b.json': TEXT,
      'c.zip': archive,
      'd.json': SQUARE,
      'e.json': {},
    });
    const message = 'Line of row 1 repeats the vertex (1, 1) once';
    assert.deepEqual(
      results.map(({ messages }) => [...messages].map((own) => `${own.line} ${own.message}`).join()),
      [`3 ${message}`, `3 ${message}`, `3 c.trails: ${message}`, ''],
    );
  });

  it('has its remarks passed on, each once', async () => {
    const { results } = await lintFolder({ 'a.trails': 'TRAILS', 'b.trails': TEXT, 'c.trails': 'TRAILS' });
    assert.match(remarksOnReach(results, []).at(-1), /^\S*a\.trails(,| and) \S*c\.trails: It has no trails\.$/);
  });

  it('gets no finding on winding if it prescribes none, unless the config does', () => {
    const read = (sink) => {
      sink.begin({ units: 'planar', shellWinding: undefined });
      for (const [index, ring] of [path('0 0, 1 0, 1 1, 0 0'), path('0 0, 1 1, 1 0, 0 0')].entries()) {
        const geometries = [flatten({ type: 'Polygon', coordinates: [ring] })];
        sink.feature({ ref: { layer: sink.layer, index }, geometries, problems: [], properties: {} });
      }
    };
    const source = { noun: 'row', read, locate: (places) => places.map(() => ({})) };
    const faulted = (options) =>
      Array.from(
        new LayerLint(new Run(), source, checkConfig({ rules: { 'ring-winding': [2, options] } }).resolve())
          .check()
          .messages(),
        ({ featureIndex }) => featureIndex,
      );
    assert.deepEqual([{}, { outer: 'clockwise' }, { outer: 'counterclockwise' }].map(faulted), [[], [0], [1]]);
  });

  it('is written back', async () => {
    const { cwd } = await lintFolder({ 'a.trails': TEXT }, { mend: { mode: 'fix', to: 'originals' } });
    assert.equal(readFileSync(join(cwd, 'a.trails'), 'utf8'), 'TRAILS\n5 5, 6 6\n0 0, 1.0 1, 2 0');
  });
});

describe('a new rule for two layers', () => {
  const clear = defineRule({
    meta: {
      messages: { near: '{{feature}} is by {{other}}' },
      schema: { layer: { type: 'string', default: 'paths' } },
      needs: ({ layer }) => ({ layers: [layer] }),
    },
    create: (context) => ({
      Feature(node) {
        for (const other of context.layer(context.options.layer).near(node, 1))
          context.report({ messageId: 'near', data: { other }, related: [other] });
      },
    }),
  });
  const config = { plugins: { t: { rules: { clear } } }, rules: { 't/clear': 2 }, settings: { units: 'planar' } };
  const huts = layer(point(50, 50), point(2.5, 0));
  const paths = layer(line(...path('8 8, 9 9')), feature(line(...path('0 0, 2 0')), { name: 'Ridge' }));
  const related = [{ featureIndex: 1, layer: 'paths' }];

  it('names the feature in the other layer, under lint and in a session', () => {
    const messages = lint(huts, config, { layers: { paths: JSON.stringify(paths) } });
    assert.deepEqual(
      messages.map((own) => [own.message, own.related]),
      [['Feature 1 is by feature 1 ("Ridge") of layer "paths"', related]],
    );
    const session = createSession(config, { layers: { paths } });
    huts.features.forEach((hut, key) => session.insert(key, hut));
    assert.deepEqual([session.getMessages(), session.getFindings()[0].relatedKeys], [messages, []]);
  });

  it('works between layers of a new format', () => {
    const [run, resolved] = [new Run(), checkConfig(config).resolve()];
    run.addLayer('paths', trails(textSource('TRAILS\n0 0, 2 0')), resolved);
    const [{ message }] = new LayerLint(run, trails(textSource('TRAILS\n3 0, 4 0')), resolved).check().messages();
    assert.equal(message, 'Row 0 is by row 0 of layer "paths"');
  });

  const projected = { ...paths, crs: { type: 'name', properties: { name: 'EPSG:3857' } } };
  for (const [why, layers] of Object.entries({
    'Unknown layer "paths" for rule "t/clear". Did you mean "path"': { path: paths },
    'is empty': { paths: layer() },
    'cannot be read: The file is cut short': { paths: '{"type":' },
    'cannot be read: An ordinate': { paths: layer(line([0, 0], [1, 'x'])) },
    'another coordinate system': { paths: projected },
  })) {
    it(`never passes for want of the layer: ${why}`, () => {
      assert.throws(() => lint(huts, { ...config, settings: {} }, { layers }), {
        name: 'ConfigError',
        message: new RegExp(why),
      });
    });
  }

  new RuleTester({ settings: config.settings }).run('clear', clear, {
    valid: [{ input: point(50, 50), layers: { paths } }],
    invalid: [{ input: huts, layers: { paths }, errors: [{ messageId: 'near', related }] }],
  });
});
