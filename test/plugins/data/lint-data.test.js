import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { repair } from '../../../plugins/api/index.js';
import { lintData } from '../../../plugins/data/index.js';
import { lintFiles } from '../../../plugins/node/index.js';
import { BOWTIE, kinds, layer, polygon, SQUARE } from '../../helpers/geojson.js';
import { box } from '../../helpers/random.js';
import { named, shape, shapes, table } from '../../helpers/shapefile.js';
import { workspace } from '../../helpers/workspace.js';

const TEXT = JSON.stringify(layer(SQUARE, BOWTIE));
const listOf = (files) => Object.entries(files).map(([name, data]) => ({ name, data }));
const LOTS = named('maps/lots', {
  ...shapes(5, [shape(5, BOWTIE.coordinates)]),
  dbf: table({ name: 'C' }, [['lot']]),
  qix: Buffer.from('an index of the old shapes'),
});

describe('lintData', () => {
  it('takes a file in any form, alone or in a list, with the findings of lintFiles', async () => {
    const [{ messages }] = await lintFiles('.', { cwd: workspace({ 'a.geojson': TEXT }).cwd });
    const [name, bytes] = ['a.geojson', new TextEncoder().encode(TEXT)];
    const forms = [TEXT, bytes, bytes.buffer, Buffer.from(` ${TEXT}`).subarray(1), new Blob([TEXT])];
    const file = new File([TEXT], name);
    for (const given of [
      ...forms.map((data) => ({ name, data })),
      file,
      [file],
      new Set([file]),
      { 0: file, length: 1 },
    ])
      assert.deepEqual(await lintData(given), [{ filePath: name, messages, errorCount: 1, warningCount: 0 }]);
  });

  for (const [message, ...args] of [
    [/no files/, []],
    [/A file must be a File/, TEXT],
    [/A file must be a File/, new Blob([TEXT])],
    [/A file must be a File/, new Uint8Array(3)],
    [/The data of "a" must be text/, { name: 'a', data: SQUARE }],
    [/Two files are called "a"/, [TEXT, TEXT].map((data) => ({ name: 'a', data }))],
    [/Unknown option "repiar"/, [], undefined, { repiar: true }],
    [/must be an AbortSignal/, [], undefined, { signal: new AbortController() }],
  ])
    it(`rejects a wrong call: ${message.source}`, () => assert.rejects(lintData(...args), message));

  it("goes by the config's globs, merged files and named layers", async () => {
    const lot = (...sides) => JSON.stringify(polygon(box(...sides)));
    const files = {
      'lots/a.json': lot(0, 0, 2, 2),
      'lots/b.json': lot(1, 0, 3, 2),
      'house.json': lot(2, 1, 4, 2),
      'old.json': '{',
    };
    const config = [
      { ignores: ['old.*'], layers: { lots: { files: ['lots/*'] } } },
      { files: ['lots/**'], merge: true, extends: ['coverage'] },
      { files: ['house.json'], rules: { 'covered-by': [2, { layer: 'lots' }] } },
    ];
    const results = await lintData(listOf(files), config);
    assert.deepEqual(
      results.map(({ filePath, messages }) => [filePath, ...messages.map(({ ruleId }) => ruleId)]),
      [['lots/a.json'], ['lots/b.json', 'no-overlapping-polygons'], ['house.json', 'covered-by']],
    );
  });

  it('gives the bytes of each file that it mends, and only on request', async () => {
    const files = listOf({ 'a.geojson': TEXT, 'b.geojson': JSON.stringify(SQUARE) });
    const [mended, sound] = await lintData(files, undefined, { repair: true });
    const { output, repairs } = repair(TEXT);
    assert.deepEqual([new TextDecoder().decode(mended.output), mended.repairs, mended.messages], [output, repairs, []]);
    assert.deepEqual(
      ['output' in sound, 'output' in (await lintData(files, undefined, { fix: true }))[0]],
      [false, false],
    );
  });

  it('gives a shapefile as a zip, with the bytes that the command writes', async () => {
    const [{ filePath, output }, ...rest] = await lintData(listOf(LOTS), undefined, { repair: true });
    const { cwd, run } = workspace(LOTS);
    run(['--repair', '--out-dir', 'out']);
    const names = ['lots.dbf', 'lots.shx', 'lots.shp'];
    const written = names.map((name) => [name, new Uint8Array(readFileSync(join(cwd, 'out/maps', name)))]);
    assert.deepEqual([filePath, rest, { ...unzipSync(output) }], ['maps/lots.shp', [], Object.fromEntries(written)]);
  });

  it('mends the files in a zip, and keeps its others but for a stale index', async () => {
    const note = Buffer.from('Surveyed in May');
    const data = zipSync({ ...LOTS, 'a.geojson': Buffer.from(TEXT), 'note.txt': note });
    const [before] = await lintData({ name: 'upload', data });
    assert.deepEqual(kinds(before.messages), Array(2).fill('no-self-intersection/selfCrossing'));
    const [{ output, messages, repairs }] = await lintData({ name: 'upload', data }, undefined, { repair: true });
    const files = unzipSync(output);
    assert.deepEqual([messages, repairs.map(({ layer }) => layer)], [[], ['a.geojson', 'maps/lots.shp']]);
    assert.deepEqual(Object.keys(files).sort(), [
      'a.geojson',
      'maps/lots.dbf',
      'maps/lots.shp',
      'maps/lots.shx',
      'note.txt',
    ]);
    assert.deepEqual(
      [Buffer.from(files['note.txt']), Buffer.from(files['a.geojson']).toString()],
      [note, repair(TEXT).output],
    );
  });

  it('says why it left a format that has no writer', async () => {
    const data = 'wkt\n"POLYGON((0 0,2 2,2 0,0 2,0 0))"\n';
    const [{ output, messages }] = await lintData({ name: 'a.csv', data }, undefined, { repair: true });
    assert.deepEqual([output, messages.length], [undefined, 2]);
    assert.match(messages[1].message, /^Not fixed: this format is only read/);
  });
});

describe('a signal', () => {
  const files = { 'a.geojson': TEXT, 'b.geojson': TEXT };
  /** A config whose rule has the run aborted, as a click would, once it has seen a feature. */
  function aborting() {
    const controller = new AbortController();
    const seen = [];
    const visit = ({ index }) => void (seen.push(index) === 1 && queueMicrotask(() => controller.abort()));
    const spy = { meta: { messages: {} }, create: () => ({ Feature: visit }) };
    const config = { extends: ['ogc'], plugins: { t: { rules: { spy } } }, rules: { 't/spy': 1 } };
    return { config, seen, signal: controller.signal };
  }

  it('stops lintData before its next file', async () => {
    const { config, seen, signal } = aborting();
    await assert.rejects(lintData(listOf(files), config, { signal }), { name: 'AbortError' });
    assert.deepEqual(seen, [0, 1]);
    await assert.rejects(lintData(listOf(files), config, { signal }), { name: 'AbortError' });
    assert.deepEqual(seen, [0, 1]);
  });

  it('stops lintFiles before it writes', async () => {
    const [{ config, signal }, { cwd }] = [aborting(), workspace(files)];
    await assert.rejects(lintFiles('.', { cwd, config, signal, repair: true }), { name: 'AbortError' });
    assert.deepEqual(
      readdirSync(cwd).map((name) => readFileSync(join(cwd, name), 'utf8')),
      [TEXT, TEXT],
    );
  });
});
