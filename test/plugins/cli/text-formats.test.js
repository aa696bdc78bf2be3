import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { topology } from 'topojson-server';
import { BOWTIE, layer, point, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { needs } from '../../helpers/programs.js';
import { repository } from '../../helpers/repository.js';
import { ROOT, workspace } from '../../helpers/workspace.js';

const topo = (objects) => Buffer.from(JSON.stringify(topology(structuredClone(objects))));
const TABLE = Buffer.from('name\tWKT\nMill\tPOLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))\n');
/** Each has one bowtie. */
const FILES = {
  'a.topojson': topo({ lots: layer(BOWTIE) }),
  'b.json': topo({ lots: layer(BOWTIE) }),
  'c.tsv': TABLE,
  'd.geojson.gz': gzipSync(JSON.stringify(layer(BOWTIE))),
  'e.csv.gz': gzipSync(TABLE),
  'f.topojson.gz': gzipSync(topo({ lots: layer(BOWTIE) })),
  'g.json': Buffer.from(JSON.stringify([layer(BOWTIE)])),
};
const OTHERS = { 'prices.csv': Buffer.from('name,price\na,1\n'), 'log.json.gz': gzipSync('{"a":1}') };
const NAMES = Object.keys(FILES);
const bowties = (messages) => messages.filter(({ ruleId }) => ruleId === 'no-self-intersection');
const faulted = (results) =>
  results.flatMap(({ filePath, messages }) => bowties(messages).map(() => basename(filePath)));

describe('TopoJSON, tables and gzip', () => {
  it('are linted in a folder, with no word of other tables', () => {
    const { stdout, stderr } = workspace({ ...FILES, ...OTHERS }).run(['-f', 'json']);
    assert.deepEqual([faulted(JSON.parse(stdout)), stderr], [NAMES, 'ringlint: Checked 7 features in 7 files.\n']);
  });

  it('are linted in a zip', () => {
    const [{ messages }] = workspace({ 'all.zip': zipSync({ ...FILES, ...OTHERS }) }).results([]);
    assert.deepEqual(
      bowties(messages).map((message) => message.layer),
      ['a.topojson/lots', 'b.json/lots', 'c.tsv', 'd.geojson.gz', 'e.csv.gz', 'f.topojson.gz/lots', 'g.json'],
    );
  });

  it('are drawn in the report', () => {
    const { stdout } = workspace(FILES).run(['-f', 'html']);
    for (const name of ['a.topojson/lots', 'c.tsv', 'e.csv.gz']) assert.ok(stdout.includes(`"name":"${name}"`), name);
  });

  it('serve as named layers', () => {
    const layers = {
      atlas: { files: ['atlas.json'], layer: 'land' },
      table: { files: ['land.csv.gz'], where: { dry: 1 } },
    };
    const rules = (name) => ({ files: [`${name}.geojson`], rules: { 'covered-by': ['error', { layer: name }] } });
    const results = workspace({
      'atlas.json': topo({ sea: layer(point(9, 9)), land: layer(SQUARE) }),
      'land.csv.gz': gzipSync('dry;WKT\n1;POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))\n0;POINT (9 9)\n'),
      'atlas.geojson': layer(point(1, 1), point(9, 9)),
      'table.geojson': layer(point(1, 1), point(9, 9)),
      'ringlint.config.json': [{ layers }, rules('atlas'), rules('table')],
    }).results(['*.geojson']);
    assert.deepEqual(
      results.map(({ messages }) => messages.map(({ featureIndex }) => featureIndex)),
      [[1], [1]],
    );
  });

  it('are left as they are by --repair, which says what to do instead', () => {
    const files = { ...FILES, 'h.zip': zipSync({ 'c.tsv': TABLE }) };
    delete files['g.json'];
    const { cwd, results } = workspace(files);
    const notes = results(['--repair']).map(({ messages }) => /Not fixed: .*?; (.*)/.exec(messages.at(-1).message)[1]);
    const convert = 'mend its source, or convert it to GeoJSON';
    assert.deepEqual(notes, [convert, convert, convert, 'unpack it first', convert, convert, convert]);
    for (const [name, bytes] of Object.entries(files)) assert.ok(readFileSync(join(cwd, name)).equals(bytes));
  });

  it('are not held by --init to the winding of the GeoJSON beside them', () => {
    const clockwise = [0, 2, 4, 6].map((x) => polygon(ring(`${x} 0, ${x} 1, ${x + 1} 1`)));
    const { run, results } = workspace({
      'd3.geojson': layer(...clockwise),
      'a.topojson': topo({ lots: layer(SQUARE) }),
    });
    assert.match(run(['--init']).stdout, /outer: clockwise/);
    assert.deepEqual(
      results([]).flatMap(({ messages }) => messages),
      [],
    );
  });

  it('name the map data in a compressed file that is not read', () => {
    const esri = gzipSync('{"geometryType":"esriGeometryPoint"}');
    const { stderr } = workspace({ 'a.geojson': SQUARE, 'b.json.gz': esri, 'c.kml.gz': '' }).run([]);
    assert.match(stderr, /\(Esri JSON\): b\.json\.gz\.\n.*\(KML\): c\.kml\.gz/);
  });

  describe('in a hook', () => {
    needs('git');

    it('are linted as they are staged', () => {
      assert.deepEqual(faulted(repository({ ...FILES, ...OTHERS }).results(['--staged'])), NAMES);
    });

    it("are handed over by pre-commit's pattern", () => {
      const [, pattern] = /files: '\(\?i\)(.*)'/.exec(readFileSync(join(ROOT, '.pre-commit-hooks.yaml'), 'utf8'));
      const handed = Object.keys({ ...FILES, ...OTHERS }).filter((name) => new RegExp(pattern, 'i').test(name));
      assert.deepEqual(faulted(workspace({ ...FILES, ...OTHERS }).results(['--ignore-unknown', ...handed])), NAMES);
    });
  });
});
