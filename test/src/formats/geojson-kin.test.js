// What is nearly GeoJSON, or more than it: bare arrays, JSON-FG, GeoJSON in other JSON, long ids, empty sequences.
import assert from 'node:assert/strict';
import { fix, lint, repair } from '../../../plugins/api/index.js';
import { textSource } from '../../../src/formats/bytes.js';
import { objectSource } from '../../../src/formats/geojson/object-source.js';
import { geojsonSource } from '../../../src/formats/geojson/text-source.js';
import { BOWTIE, feature, kinds, layer, OGC, point, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { isTaken, lintContent } from '../../helpers/in-memory.js';
import { mutate } from '../../helpers/mutate.js';
import { randomNumbers } from '../../helpers/seeded.js';
import { readAll } from '../../helpers/sources.js';
import { workspace } from '../../helpers/workspace.js';

const STRICT = { extends: ['strict'] };
const CLOCKWISE = polygon(ring('0 0, 0 4, 4 4, 4 0'));
const bothWays = (value) => [value, JSON.stringify(value, null, 1)];
const parsed = (output) => (typeof output === 'string' ? JSON.parse(output) : output);
const pointers = (messages) =>
  messages.map(({ ruleId, featureIndex, pointer }) => `${ruleId} ${featureIndex} ${pointer}`);

describe('a bare array', () => {
  const MIXED = [feature(SQUARE), feature(BOWTIE), layer(SQUARE, BOWTIE), layer(), BOWTIE, null];

  it('is linted, with one finding for its form', () => {
    for (const input of bothWays(MIXED)) {
      assert.deepEqual(pointers(lint(input, OGC)), [
        'valid-geojson undefined ',
        'no-self-intersection 1 /1/geometry/coordinates/0/2',
        'no-self-intersection 3 /2/features/1/geometry/coordinates/0/2',
        'no-self-intersection 4 /4/coordinates/0/2',
        'valid-geojson 5 /5',
      ]);
    }
    const allowing = { rules: { 'valid-geojson': ['error', { allow: ['bare-array'] }] } };
    assert.deepEqual(lint(JSON.stringify([feature(SQUARE)]), allowing), []);
  });

  it('is read alike through a window of any size', () => {
    const expected = readAll(objectSource(MIXED));
    for (const windowBytes of [1, 7, 64, 200])
      assert.deepEqual(readAll(geojsonSource(textSource(JSON.stringify(MIXED)), { windowBytes })), expected);
  });

  it("has each collection's faults and box kept to that collection", () => {
    const boxed = { ...layer(SQUARE), bbox: [0, 0, 4, 4] };
    for (const input of bothWays([feature(point(9, 9)), boxed, { ...boxed, bbox: [0, 0, 1, 1], properties: {} }])) {
      assert.deepEqual(
        lint(input, { rules: { 'valid-bbox': 'error', 'valid-geojson': 'error' } }).map(({ pointer }) => pointer),
        ['', '/2/bbox', '/2/properties'],
      );
    }
  });

  it('is fixed in place', () => {
    for (const input of bothWays([feature(CLOCKWISE), layer(point(1, 1), CLOCKWISE)]))
      assert.deepEqual(parsed(fix(input).output), [feature(SQUARE), layer(point(1, 1), SQUARE)]);
  });

  it('is taken from a folder only if it starts with GeoJSON', async () => {
    for (const content of [MIXED, [layer()]]) assert.ok(await isTaken('a.json', content));
    for (const content of [[], [[1, 2]], [{ type: 'feature', text: 'new' }]])
      assert.ok(!(await isTaken('a.json', content)));
  });

  it('is never shorter in silence', () => {
    const random = randomNumbers(4);
    const sample = Buffer.from(JSON.stringify([feature(SQUARE), { ...layer(SQUARE), place: SQUARE }, SQUARE]));
    const countOf = (item) => (item?.type === 'FeatureCollection' ? item.features.length : 1);
    const read = (bytes) => readAll(geojsonSource(textSource(String(bytes))));
    const [ofItsForm] = read(sample).problems;
    let compared = 0;
    for (let run = 0; run < Number(process.env.RUNS ?? 1500); run++) {
      const bytes = mutate(sample, random, Buffer.from('{}[],:"09\n'));
      const { features, problems, failures } = read(bytes);
      if (failures.length > 0 || bytes[0] !== sample[0]) continue;
      const items = JSON.parse(bytes);
      const isSilent =
        problems.every((text) => text === ofItsForm) && features.every((one) => one.problems.length === 0);
      if (!isSilent) continue;
      assert.equal(
        features.length,
        items.reduce((sum, item) => sum + countOf(item), 0),
        String(bytes),
      );
      compared++;
    }
    assert.ok(compared >= Number(process.env.RUNS ?? 1500) / 50, `only ${compared} arrays were counted`);
  });
});

describe("JSON-FG's place", () => {
  const UTM = 'http://www.opengis.net/def/crs/EPSG/0/25832';
  const FAR_BOWTIE = polygon(ring('400000 5600000, 400100 5600100, 400100 5600000, 400000 5600100'));
  const placed = (place, geometry = null, more = {}) => ({ ...feature(geometry, {}, more), place });
  const remarksOn = async (content) => (await lintContent('a.json', content)).remarks.map(({ text }) => text);

  it('is linted in the system that is named, wherever and however that is done', () => {
    const many = Array.from({ length: 40 }, () => placed(FAR_BOWTIE));
    const documents = [
      { coordRefSys: UTM, bbox: [7, 50, 8, 51], ...layer(...many) },
      { ...layer(...many), coordRefSys: '[EPSG:25832]' },
      layer(...many.map((own) => ({ ...own, coordRefSys: { type: 'Reference', href: UTM, epoch: 2016 } }))),
      layer(
        ...many.map(() => placed({ ...FAR_BOWTIE, coordRefSys: [UTM, 'EPSG:5783'] }, SQUARE, { bbox: [0, 0, 4, 4] })),
      ),
    ];
    for (const input of documents.flatMap(bothWays)) {
      assert.deepEqual(
        pointers(
          lint(input, {
            rules: Object.fromEntries(
              ['no-self-intersection', 'coordinate-range', 'valid-bbox', 'valid-geojson'].map((id) => [id, 'error']),
            ),
          }),
        ),
        many.map((_, i) => `no-self-intersection ${i} /features/${i}/place/coordinates/0/2`),
      );
    }
  });

  it('has latitude first in a geographic system of EPSG, in findings and in repairs', () => {
    const place = { ...polygon(ring('30 140, 32 144, 32 140, 30 144')), bbox: [30, 140, 32, 144] };
    for (const input of bothWays({ coordRefSys: '[EPSG:4326]', bbox: [140, 30, 144, 32], ...layer(placed(place)) })) {
      assert.deepEqual(
        lint(input, STRICT).map(({ geometry }) => geometry),
        [point(142, 31)],
      );
      const { output, messages } = repair(input, STRICT);
      const { bbox, features } = parsed(output);
      assert.deepEqual([messages, bbox, features[0].place.bbox], [[], [140, 30, 144, 32], place.bbox]);
      assert.ok(features[0].place.coordinates.flat(2).some(([y, x]) => y === 31 && x === 142));
    }
  });

  it('is a finding if its system is named too far from both ends to be found', () => {
    const text = JSON.stringify({
      ...layer(placed(point(30, 60))),
      coordRefSys: '[EPSG:4326]',
      notes: 'x'.repeat(1e5),
    });
    assert.match(lint(text)[0].message, /"coordRefSys" is far from both ends/);
  });

  it('leaves a member of that name alone in plain GeoJSON', () => {
    for (const place of ['Paris', null, { type: 'city' }, { name: 'Paris' }])
      for (const input of bothWays(placed(place, BOWTIE)))
        assert.equal(lint(input)[0].pointer, '/geometry/coordinates/0/2');
  });

  it('says what it did not check', async () => {
    const [arc, solid] = ['CircularString', 'Polyhedron'].map((type) => ({ type, coordinates: [] }));
    assert.deepEqual(
      lint(layer(placed(arc), placed(solid)), { rules: {} }).map(({ message, pointer }) => [message, pointer]),
      [
        ['A geometry with curves was not checked, in feature 0', '/features/0/place'],
        ['A Polyhedron was not checked, in feature 1', '/features/1/place'],
      ],
    );
    const beside = { coordRefSys: UTM, ...layer(placed(solid, BOWTIE)) };
    assert.deepEqual(kinds(lint(beside)), ['no-self-intersection/selfCrossing']);
    assert.match(String(await remarksOn(beside)), /^A "place" that is a Polyhedron was not checked/);
    assert.match(String(await remarksOn(placed(SQUARE, SQUARE))), /checked in place of its "geometry"$/);
    assert.match(
      String(await remarksOn({ coordRefSys: UTM, ...layer(placed(FAR_BOWTIE), SQUARE) })),
      /several coordinate systems/,
    );
  });
});

describe('GeoJSON inside other JSON', () => {
  const FEED = { ttl: 60, data: { type: 'feature', 'zones/now': layer(SQUARE) } };

  it('is pointed at', () => {
    for (const [value, pointer] of [
      [FEED, '/data/zones~1now'],
      [[{ rows: [feature(SQUARE)] }], '/0/rows'],
    ]) {
      for (const input of bothWays(value)) {
        const messages = lint(input);
        assert.deepEqual(pointers(messages), [`valid-geojson undefined ${pointer}`]);
        assert.ok(messages[0].message.includes(pointer));
      }
    }
    assert.equal(lint(JSON.stringify(FEED, null, 1))[0].line, 5);
  });

  it('is pointed at in a folder too', () => {
    const { stderr } = workspace({ 'a.geojson': SQUARE, 'feed.json': FEED }).run([]);
    assert.match(stderr, /Not checked \(GeoJSON inside other JSON\): feed.json at \/data\/zones~1now\./);
  });
});

describe('a whole number above 2^53', () => {
  const IDS = Array.from({ length: 40 }, (_, i) => String(617700169958293503n + 2n * BigInt(i)));
  const withDigits = (value) => JSON.stringify(value).replace(/"(-?\d{18})"/g, '$1');
  const TEXT = withDigits(layer(...IDS.map((id) => feature(BOWTIE, { h3: id, note: `"a": ${id}, ` }, { id }))));

  it('keeps its digits as an id', () => {
    assert.deepEqual(
      lint(TEXT, OGC).map(({ featureId }) => featureId),
      IDS,
    );
    assert.equal(lint(withDigits(feature(BOWTIE, {}, { id: `-${IDS[0]}` })))[0].featureId, `-${IDS[0]}`);
    assert.equal(lint(JSON.stringify(feature(BOWTIE, {}, { id: 1e20 })))[0].featureId, 1e20);
  });

  it('keeps them as a property', () => {
    assert.deepEqual(readAll(geojsonSource(textSource(TEXT))).features[0].properties, {
      h3: IDS[0],
      note: `"a": ${IDS[0]}, `,
    });
    for (const options of [{}, { property: 'h3' }])
      assert.deepEqual(lint(TEXT, { rules: { 'unique-ids': ['error', options] } }), []);
  });

  it('is matched by "where" as text, and as the number that a config rounds it to', () => {
    const left = (wanted) =>
      lint(TEXT, [OGC, { where: { $id: wanted }, rules: { 'no-self-intersection': 'off' } }]).length;
    assert.equal(left(IDS[0]), 39);
    assert.ok(left(Number(IDS[0])) < 40);
  });
});

describe('an empty sequence', () => {
  it('is an empty layer, while an empty document is a fault', async () => {
    for (const content of ['', '\n', '\x1e\n', '\ufeff'])
      assert.deepEqual((await lintContent('a.geojsonl', content)).messages, []);
    assert.match((await lintContent('a.geojson', '')).messages[0].message, /is empty/);
  });
});
