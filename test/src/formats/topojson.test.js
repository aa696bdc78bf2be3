import assert from 'node:assert/strict';
import fc from 'fast-check';
import { feature as decode } from 'topojson-client';
import { topology } from 'topojson-server';
import { lint } from '../../../plugins/api/index.js';
import {
  BOWTIE,
  feature,
  kinds,
  layer,
  line,
  multiLine,
  path,
  point,
  polygon,
  ring,
  SQUARE,
} from '../../helpers/geojson.js';
import { isTaken, layersOf, lintContent, verdicts } from '../../helpers/in-memory.js';
import { mutate } from '../../helpers/mutate.js';
import { gridArea } from '../../helpers/random.js';
import { randomNumbers } from '../../helpers/seeded.js';

const encoded = (objects, quantization) => topology(structuredClone(objects), quantization);
const byHand = (geometries, arcs, more) => ({
  type: 'Topology',
  ...more,
  objects: { lots: { type: 'GeometryCollection', geometries } },
  arcs,
});
const messagesOf = async (content, config) => (await lintContent('a.topojson', content, config)).messages;
const NO_WINDING = { extends: ['recommended', 'coverage'], rules: { 'ring-winding': 'off' } };

describe('TopoJSON', () => {
  it('gives the coordinates that topojson-client does, and the findings that they have as GeoJSON', async () => {
    const position = fc.tuple(fc.nat(50), fc.nat(50)).map(([x, y]) => [x / 7, y / 3]);
    const stretch = fc.array(position, { minLength: 2, maxLength: 5 });
    const geometry = fc.oneof(
      gridArea(6),
      position.map((own) => point(...own)),
      stretch.map((coordinates) => ({ type: 'MultiPoint', coordinates })),
      stretch.map((own) => line(...own)),
      fc.array(stretch, { minLength: 1, maxLength: 3 }).map((own) => multiLine(...own)),
      gridArea(6).map((member) => ({ type: 'GeometryCollection', geometries: [member, point(1, 2)] })),
      fc.constant(null),
    );
    const cases = fc.tuple(fc.array(geometry, { minLength: 1, maxLength: 5 }), fc.constantFrom(undefined, 4, 1e4));
    for (const [geometries, quantization] of fc.sample(cases, { seed: 17, numRuns: 150 })) {
      const topo = JSON.parse(JSON.stringify(encoded({ lots: layer(...geometries) }, quantization)));
      const expected = decode(topo, 'lots');
      const [{ features }] = await layersOf('a.topojson', topo);
      assert.deepEqual(
        features.map((own) => own.geometries),
        expected.features.map((own) => own.geometry?.geometries ?? (own.geometry ? [own.geometry] : [])),
      );
      assert.deepEqual(verdicts(await messagesOf(topo, NO_WINDING)), verdicts(lint(expected, NO_WINDING)));
    }
  });

  it('keeps Z, which no transform touches', async () => {
    const transform = { scale: [2, 3], translate: [10, 20] };
    const topo = byHand([{ type: 'LineString', arcs: [-1] }, point(1, 1, 7)], [path('0 0 5, 1 1 6')], { transform });
    assert.deepEqual(
      (await layersOf('a.topojson', topo))[0].features.map(({ geometries }) => geometries[0]),
      [line([12, 23, 6], [10, 20, 5]), point(12, 23, 7)],
    );
  });

  it('has a layer for each object, and points into the file', async () => {
    const lots = layer(SQUARE, feature(BOWTIE, { name: 'Mill' }, { id: 7 }));
    const text = JSON.stringify(encoded({ 'a/b': lots, lone: BOWTIE }), null, 1);
    for (const content of [text, JSON.stringify(JSON.parse(text)), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      const messages = await messagesOf(content);
      assert.deepEqual(
        messages.map(({ layer, featureIndex, featureId, pointer }) => [layer, featureIndex, featureId, pointer]),
        [
          ['a/b', 1, 7, '/objects/a~1b/geometries/1/arcs/0'],
          ['lone', 0, undefined, '/objects/lone/arcs/0'],
        ],
      );
      assert.match(messages[0].message, /^a\/b: Outer ring of feature 1 \(id 7, "Mill"\) crosses/);
      const lines = (typeof content === 'string' ? content : text).split('\n');
      const offsetOf = (line, column) => lines.slice(0, line - 1).join('\n').length + (line > 1) + column - 1;
      for (const { line, column, endLine, endColumn, pointer } of messages) {
        const keys = pointer.split('/').slice(1);
        assert.deepEqual(
          JSON.parse(lines.join('\n').slice(offsetOf(line, column), offsetOf(endLine, endColumn))),
          keys.reduce((value, key) => value[key.replace('~1', '/')], JSON.parse(text)),
        );
      }
    }
  });

  it('prescribes no winding, but takes one from the config', async () => {
    const topo = encoded({ lots: layer(SQUARE, polygon(ring('5 0, 5 1, 6 1'))) });
    assert.deepEqual(await messagesOf(topo), []);
    const messages = await messagesOf(topo, { rules: { 'ring-winding': ['warn', { outer: 'clockwise' }] } });
    assert.deepEqual(
      messages.map(({ featureIndex, fixable }) => [featureIndex, fixable]),
      [[0, undefined]],
    );
  });

  it('takes its units from a crs', async () => {
    const topo = encoded({ lots: layer(point(400000, 5600000)) });
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::25832' } };
    assert.equal((await messagesOf(topo))[0].ruleId, 'coordinate-range');
    assert.deepEqual(await messagesOf({ ...topo, crs }), []);
  });

  it('holds coordinates to a bbox, give or take their quantization', async () => {
    const topo = encoded({ lots: layer(line([0.1, 0.3], [7.7, 1.9]), line([1 / 3, 1], [2, 1.23])) }, 7);
    const config = { rules: { 'valid-bbox': 'error' } };
    topo.objects.lots.geometries[1].bbox = [1 / 3, 1, 2, 1.23];
    assert.deepEqual(await messagesOf(topo, config), []);
    assert.deepEqual(kinds(await messagesOf({ ...topo, bbox: [0.1, 0.3, 5, 1.9] }, config)), ['valid-bbox/outside']);
  });

  const ARCS = [path('0 0, 2 -1, 4 0, 4 4'), path('4 5, 0 4, 0 0'), []];
  const FAULTS = [
    [/Arcs 0 and 1 do not join: one ends at \(4, 4\), and the next starts at \(4, 5\)/, [[0, 1]], '/arcs/0/1'],
    [/Arcs -2 and -1 do not join: one ends at \(4, 5\)/, [[-2, -1]], '/arcs/0/1'],
    [/There is no arc -4: the file has 3/, [[0, -4]], '/arcs/0/1'],
    [/Arc 2 has no positions/, [[2]], '/arcs/0/0'],
    [/whole number, not the number 0.5/, [[0.5]], '/arcs/0/0'],
    [/Expected an array of arc indexes in "arcs", not the number 0/, [0], '/arcs/0'],
    [/an array of arrays of arc indexes/, undefined, '/arcs'],
  ];
  for (const [message, arcs, pointer] of FAULTS) {
    it(`says ${message} under any config, and reads on`, async () => {
      const topo = byHand(
        [
          { type: 'Polygon', arcs },
          { type: 'Polygon', arcs: [[0]] },
        ],
        ARCS,
      );
      const messages = await messagesOf(topo, { rules: { 'closed-rings': 'error' } });
      assert.match(messages[0].message, message);
      assert.equal(messages[0].pointer, `/objects/lots/geometries/0${pointer}`);
      assert.equal(messages.at(-1).featureIndex, 1);
    });
  }

  it('reports malformed geometry objects as GeoJSON would', async () => {
    const group = { type: 'GeometryCollection', geometries: [{ type: null }, point(1, 'x')] };
    const messages = await messagesOf(byHand([5, { type: 'Circle' }, group, { type: null }], []));
    assert.deepEqual(
      messages.map(({ pointer }) => pointer.replace('/objects/lots/geometries/', '')),
      ['0', '1/type', '2/geometries/1/coordinates/1'],
    );
  });

  const SOUND = JSON.stringify(byHand([{ type: 'LineString', arcs: [0] }], [path('0 0, 1 1')]));
  const BROKEN = [
    [/is empty/, ''],
    [/Git LFS/, 'version https://git-lfs.github.com/spec/v1\n'],
    [/cut short/, SOUND.slice(0, -3)],
    [/expected the end of the file/, `${SOUND}{}`],
    [/expected an object/, '[]'],
    [/name the file .geojson/, layer()],
    [/needs "objects"/, { type: 'Topology', objects: [], arcs: [] }],
    [/more than one "arcs"/, SOUND.replace('{', '{"arcs":[],')],
    [/more than one object called "lots"/, SOUND.replace('"lots"', '"lots":{},"lots"')],
    [/"transform" needs/, byHand([], [], { transform: { scale: [1, 1] } })],
    [
      /at \/arcs\/0\/1\/0. An ordinate must be/,
      byHand(
        [],
        [
          [
            [0, 0],
            [null, 1],
          ],
        ],
      ),
    ],
    [/at \/arcs. They must be an array of arrays of positions/, byHand([], [[0, 0]])],
    [/Arc 0 .* not finite/, byHand([], [path('0 0, 9 9')], { transform: { scale: [1e308, 1], translate: [0, 0] } })],
  ];
  for (const [message, content] of BROKEN) {
    it(`says ${message}`, async () => {
      const messages = await messagesOf(content);
      assert.deepEqual(
        messages.map(({ fatal }) => fatal),
        [true],
      );
      assert.match(messages[0].message, message);
    });
  }

  it('stops where a small file stands for endless coordinates', async () => {
    const arc = Array.from({ length: 20_000 }, (_, i) => [i % 19_999, 0]);
    const [{ failures }] = await layersOf(
      'a.topojson',
      byHand([{ type: 'LineString', arcs: Array(1e4).fill(0) }], [arc]),
    );
    assert.match(failures[0], /used so often .* Nothing from feature 0 on was checked/);
  });

  it('is known in a .json file by its root alone', async () => {
    const { type, ...rest } = JSON.parse(SOUND);
    const typeLast = JSON.stringify({ ...rest, type });
    for (const content of [SOUND, typeLast]) assert.equal((await layersOf('a.json', content))[0].name, 'lots');
    for (const content of [SOUND.slice(0, 30), '{"arcs":[[[0,0],']) assert.ok(await isTaken('a.json', content));
    for (const content of [{ map: JSON.parse(SOUND) }, { arcs: [], objects: {} }, '{"a":', '[]'])
      assert.ok(!(await isTaken('a.json', content)));
  });

  it('never crashes on a mutated file, and passes none that topojson-client cannot read', async () => {
    const random = randomNumbers(17);
    const group = { type: 'GeometryCollection', geometries: [point(1, 2), line([0, 0], [3, 1])] };
    const sample = Buffer.from(JSON.stringify(encoded({ a: layer(SQUARE, group), b: SQUARE }, 100)));
    let passed = 0;
    for (let run = 0; run < Number(process.env.RUNS ?? 1500); run++) {
      const bytes = mutate(sample, random, Buffer.from('{}[],:"0019-.e'));
      const messages = await messagesOf(bytes);
      for (const { message } of messages) assert.doesNotMatch(message, /Cannot read this|undefined is|rule .* failed/);
      if (messages.length > 0) continue;
      const topo = JSON.parse(bytes);
      for (const name of Object.keys(topo.objects)) decode(topo, name);
      passed++;
    }
    assert.ok(passed > 10);
  });
});
