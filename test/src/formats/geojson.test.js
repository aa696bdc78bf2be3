import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lint } from '../../../plugins/api/index.js';
import { textSource } from '../../../src/formats/bytes.js';
import { objectSource } from '../../../src/formats/geojson/object-source.js';
import { looksLikeGeoJson } from '../../../src/formats/geojson/sniff.js';
import { geojsonSource } from '../../../src/formats/geojson/text-source.js';
import { BOWTIE, feature, kinds, layer, line, multiLine, OGC, point, SQUARE } from '../../helpers/geojson.js';
import { forAll, gridArea } from '../../helpers/random.js';
import { readAll } from '../../helpers/sources.js';

const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const position = fc.array(number, { minLength: 2, maxLength: 5 });
const nested = fc.letrec((tie) => ({
  any: fc.oneof({ maxDepth: 4 }, position, fc.array(tie('any'), { maxLength: 3 })),
})).any;
const geometry = fc.oneof(
  gridArea(6),
  position.map((coordinates) => point(...coordinates)),
  fc.array(fc.array(position)).map((paths) => multiLine(...paths)),
  fc.record({
    type: fc.constantFrom('Polygon', 'MultiPolygon', 'MultiPoint', 'x'),
    coordinates: fc.oneof(nested, fc.jsonValue()),
  }),
  gridArea(6).map((member) => ({ type: 'GeometryCollection', geometries: [member, point(1, 2)] })),
);
const anyFeature = fc.record(
  {
    type: fc.constant('Feature'),
    id: fc.oneof(fc.string({ unit: 'grapheme' }), fc.nat()),
    properties: fc.jsonValue(),
    geometry,
    extra: fc.jsonValue(),
  },
  { requiredKeys: ['type', 'geometry'] },
);
const reverseMembers = (_, value) => (value?.type ? Object.fromEntries(Object.entries(value).reverse()) : value);

describe('the GeoJSON scanner', () => {
  it('reads what JSON.parse does, in any layout, order of members and window', () => {
    const cases = fc.tuple(
      fc.array(anyFeature, { maxLength: 4 }),
      fc.boolean(),
      fc.constantFrom('', '\t', '  '),
      fc.integer({ min: 1, max: 300 }),
    );
    forAll(cases, ([features, reversed, indent, windowBytes]) => {
      const text = JSON.stringify(
        { type: 'FeatureCollection', features },
        reversed ? reverseMembers : undefined,
        indent,
      );
      assert.deepEqual(
        readAll(geojsonSource(textSource(text), { windowBytes })),
        readAll(objectSource(JSON.parse(text))),
      );
    });
  });

  describe('past a run of like features', () => {
    const ordinary = fc.record({
      type: fc.constant('Feature'),
      id: fc.oneof(fc.string({ unit: 'grapheme' }), fc.integer(), fc.constant(null)),
      properties: fc.oneof(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 1 })), fc.constantFrom(null, [], 7)),
      geometry,
    });
    const like = Array.from({ length: 20 }, (_, id) => feature(SQUARE, { id }, { id }));
    const textOf = (features, reversed, indent) =>
      JSON.stringify({ type: 'FeatureCollection', features }, reversed ? reverseMembers : undefined, indent);

    it('still reads what JSON.parse does', () => {
      const cases = fc.tuple(
        fc.array(fc.oneof(ordinary, ordinary, anyFeature), { maxLength: 4 }),
        fc.boolean(),
        fc.constantFrom('', ' '),
        fc.integer({ min: 1, max: 900 }),
      );
      forAll(
        cases,
        ([features, reversed, indent, windowBytes]) => {
          const text = textOf([...like, ...features], reversed, indent);
          assert.deepEqual(
            readAll(geojsonSource(textSource(text), { windowBytes })),
            readAll(objectSource(JSON.parse(text))),
          );
        },
        300,
      );
    });

    it('says the same of a damaged feature as when it comes early', () => {
      const sound = JSON.stringify(feature(BOWTIE, null, { id: 'é' }));
      const last = (count, text) =>
        lint(
          `{"type":"FeatureCollection","features":[${like
            .slice(0, count)
            .map((item) => `${JSON.stringify(item)},`)
            .join('')}\n${text}]}`,
        ).map(({ ruleId, messageId, fatal, message, line, column }) => [
          ruleId,
          messageId,
          fatal && message,
          line,
          column,
        ]);
      for (let at = 0; at < sound.length; at++) {
        for (const other of ['', ' ', '1', '"', 'l']) {
          const text = sound.slice(0, at) + other + sound.slice(at + 1);
          assert.deepEqual(last(20, text), last(1, text), text);
        }
      }
    });
  });

  it('finds the same places through any window', () => {
    const text = JSON.stringify(
      layer(...Array.from({ length: 20 }, (_, i) => feature(BOWTIE, { name: `Søndre 😀 ${i}` }))),
    );
    const locate = (windowBytes) => {
      const source = geojsonSource(textSource(text), { windowBytes });
      const places = [];
      source.read({
        begin() {},
        feature: ({ ref }) => ref.index % 7 === 6 && places.push({ ref, pointer: '/geometry/coordinates/0/2' }),
      });
      return source.locate(places);
    };
    const [first] = locate(undefined);
    assert.deepEqual(first, {
      line: 1,
      column: text.indexOf('[2,0]', text.indexOf('😀 6')) + 1,
      endLine: 1,
      endColumn: text.indexOf('[2,0]', text.indexOf('😀 6')) + 6,
      content: undefined,
      name: 'Søndre 😀 6',
      pointer: '/features/6/geometry/coordinates/0/2',
    });
    for (let windowBytes = 1; windowBytes < 200; windowBytes += 3)
      assert.deepEqual(locate(windowBytes), locate(undefined));
  });

  it("caches a large feature's paths and positions where a search finds them", () => {
    const long = Array.from({ length: 40 }, (_, i) => [i, i / 7]);
    const POINTERS = {
      LineString: [long, ['', '/39']],
      Polygon: [
        [long, long],
        ['/1', '/1/3'],
      ],
      MultiPolygon: [
        [[long], [long, long]],
        ['/1/1', '/1/1/0', '/0/0/5'],
      ],
    };
    for (const [type, [coordinates, pointers]] of Object.entries(POINTERS)) {
      const source = geojsonSource(
        textSource(JSON.stringify(layer(...[0, 1].map(() => feature({ type, coordinates }, { name: 'é' }))), null, 1)),
        { windowBytes: 99 },
      );
      const places = [];
      const all = ['', ...pointers.map((rest) => `/geometry/coordinates${rest}`)];
      source.read({
        begin() {},
        feature: ({ ref, locateNow }) =>
          places.push(...all.map((pointer) => ({ ref, pointer, cached: locateNow(pointer) }))),
      });
      assert.ok(places.every(({ cached }) => cached));
      assert.deepEqual(source.locate(places), source.locate(places.map(({ ref, pointer }) => ({ ref, pointer }))));
    }
  });

  it('gives broken JSON a line and column, and keeps the findings before it', () => {
    const text = `{"type":"FeatureCollection","features":[\r\n${JSON.stringify(feature(BOWTIE))},\r\n  {"type" "Feature"}]}`;
    const [crossing, broken] = lint(text, OGC);
    assert.equal(crossing.line, 2);
    assert.deepEqual(broken, {
      ruleId: null,
      severity: 2,
      fatal: true,
      message: 'Invalid JSON: expected ":", but found a double quote. Nothing after this was checked',
      line: 3,
      column: 11,
    });
  });

  it('goes on after a malformed feature', () => {
    const input = { type: 'FeatureCollection', features: [null, feature(line([0, 0], 7)), feature(BOWTIE)] };
    const expected = ['valid-geojson/inFeature', 'valid-geojson/inFeature', 'no-self-intersection/selfCrossing'];
    assert.deepEqual([kinds(lint(input)), kinds(lint(JSON.stringify(input)))], [expected, expected]);
  });

  it('tells GeoJSON from other JSON', () => {
    const sniff = (value) => looksLikeGeoJson(textSource(typeof value === 'string' ? value : JSON.stringify(value)));
    const late = { notes: 'x'.repeat(200_000), features: [], type: 'FeatureCollection' };
    for (const value of [SQUARE, feature(null), late, { features: [feature(null)] }, '{"type":"FeatureCollection",,'])
      assert.ok(sniff(value));
    for (const value of [
      { type: 'module' },
      { type: 'feature' },
      { features: ['dark mode'] },
      { a: SQUARE },
      [1],
      '',
      '{// comment\n}',
    ])
      assert.ok(!sniff(value));
  });
});
